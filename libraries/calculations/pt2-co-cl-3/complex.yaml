version: 1
name: 'pt2-co-cl-3'
charge: -1
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
