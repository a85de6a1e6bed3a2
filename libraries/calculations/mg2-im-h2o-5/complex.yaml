version: 1
name: 'mg2-im-h2o-5'
charge: 2
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
