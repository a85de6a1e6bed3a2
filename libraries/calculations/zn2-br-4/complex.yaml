version: 1
name: 'zn2-br-4'
charge: -2
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
