version: 1
name: 'ca2-h2o-4'
charge: 2
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
