version: 1
name: 'co-1-co-4'
charge: -1
multiplicity: 1
oxidationState: -1
method: 'GFN2-xTB'
