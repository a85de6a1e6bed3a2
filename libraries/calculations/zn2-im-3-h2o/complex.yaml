version: 1
name: 'zn2-im-3-h2o'
charge: 2
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
