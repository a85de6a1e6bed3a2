version: 1
name: 'k1-h2o-4'
charge: 1
multiplicity: 1
oxidationState: 1
method: 'GFN2-xTB'
