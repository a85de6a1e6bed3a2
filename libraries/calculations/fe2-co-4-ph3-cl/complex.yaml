version: 1
name: 'fe2-co-4-ph3-cl'
charge: 1
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
