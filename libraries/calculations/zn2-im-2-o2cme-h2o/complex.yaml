version: 1
name: 'zn2-im-2-o2cme-h2o'
charge: 1
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
