version: 1
name: 'pt0-ph3-2'
charge: 0
multiplicity: 1
oxidationState: 0
method: 'GFN2-xTB'
