version: 1
name: 'pd2-ph3-2-me-2'
charge: 0
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
