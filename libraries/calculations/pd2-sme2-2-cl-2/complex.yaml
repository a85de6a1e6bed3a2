version: 1
name: 'pd2-sme2-2-cl-2'
charge: 0
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
