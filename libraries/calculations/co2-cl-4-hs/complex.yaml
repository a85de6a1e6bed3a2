version: 1
name: 'co2-cl-4-hs'
charge: -2
multiplicity: 4
oxidationState: 2
method: 'GFN2-xTB'
