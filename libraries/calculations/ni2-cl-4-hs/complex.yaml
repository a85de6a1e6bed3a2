version: 1
name: 'ni2-cl-4-hs'
charge: -2
multiplicity: 3
oxidationState: 2
method: 'GFN2-xTB'
