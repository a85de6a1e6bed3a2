version: 1
name: 'ni0-ph3-4'
charge: 0
multiplicity: 1
oxidationState: 0
method: 'GFN2-xTB'
