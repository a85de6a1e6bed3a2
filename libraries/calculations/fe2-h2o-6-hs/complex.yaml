version: 1
name: 'fe2-h2o-6-hs'
charge: 2
multiplicity: 5
oxidationState: 2
method: 'GFN2-xTB'
