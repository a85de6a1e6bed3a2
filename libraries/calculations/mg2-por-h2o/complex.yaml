version: 1
name: 'mg2-por-h2o'
charge: 0
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
