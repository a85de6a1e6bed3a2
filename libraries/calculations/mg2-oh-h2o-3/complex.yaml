version: 1
name: 'mg2-oh-h2o-3'
charge: 1
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
