version: 1
name: 'ni2-cn-4-sp'
charge: -2
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
