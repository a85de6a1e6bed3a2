version: 1
name: 'fe3-h2o-6-hs'
charge: 3
multiplicity: 6
oxidationState: 3
method: 'GFN2-xTB'
