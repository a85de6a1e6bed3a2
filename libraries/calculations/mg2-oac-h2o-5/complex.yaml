version: 1
name: 'mg2-oac-h2o-5'
charge: 1
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
