version: 1
name: 'co3-cn-6'
charge: -3
multiplicity: 1
oxidationState: 3
method: 'GFN2-xTB'
