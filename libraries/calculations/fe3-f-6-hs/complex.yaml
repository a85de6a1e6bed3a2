version: 1
name: 'fe3-f-6-hs'
charge: -3
multiplicity: 6
oxidationState: 3
method: 'GFN2-xTB'
