version: 1
name: 'ru2-co-3-cl-3'
charge: -1
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
