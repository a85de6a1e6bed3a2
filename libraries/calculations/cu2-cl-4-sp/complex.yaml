version: 1
name: 'cu2-cl-4-sp'
charge: -2
multiplicity: 2
oxidationState: 2
method: 'GFN2-xTB'
