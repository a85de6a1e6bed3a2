version: 1
name: 'fe0-ph3-co-4'
charge: 0
multiplicity: 1
oxidationState: 0
method: 'GFN2-xTB'
