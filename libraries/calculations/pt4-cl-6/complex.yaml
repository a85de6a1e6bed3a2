version: 1
name: 'pt4-cl-6'
charge: -2
multiplicity: 1
oxidationState: 4
method: 'GFN2-xTB'
