version: 1
name: 'ru3-cl-6'
charge: -3
multiplicity: 2
oxidationState: 3
method: 'GFN2-xTB'
