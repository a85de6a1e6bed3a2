version: 1
name: 'fe2-sme-4-hs'
charge: -2
multiplicity: 5
oxidationState: 2
method: 'GFN2-xTB'
