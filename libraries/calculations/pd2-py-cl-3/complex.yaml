version: 1
name: 'pd2-py-cl-3'
charge: -1
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
