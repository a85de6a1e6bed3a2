version: 1
name: 'ni2-h2o-6-hs'
charge: 2
multiplicity: 3
oxidationState: 2
method: 'GFN2-xTB'
