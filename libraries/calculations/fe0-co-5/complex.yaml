version: 1
name: 'fe0-co-5'
charge: 0
multiplicity: 1
oxidationState: 0
method: 'GFN2-xTB'
