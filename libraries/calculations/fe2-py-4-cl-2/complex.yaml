version: 1
name: 'fe2-py-4-cl-2'
charge: 0
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
