version: 1
name: 'fe2-cn-2-co-4'
charge: 0
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
