version: 1
name: 'fe3-sme-4-hs'
charge: -1
multiplicity: 6
oxidationState: 3
method: 'GFN2-xTB'
