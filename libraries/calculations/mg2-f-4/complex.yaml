version: 1
name: 'mg2-f-4'
charge: -2
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
