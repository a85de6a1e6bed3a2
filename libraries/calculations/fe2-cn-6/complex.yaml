version: 1
name: 'fe2-cn-6'
charge: -4
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
