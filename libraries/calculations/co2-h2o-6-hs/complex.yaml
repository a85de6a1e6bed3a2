version: 1
name: 'co2-h2o-6-hs'
charge: 2
multiplicity: 4
oxidationState: 2
method: 'GFN2-xTB'
