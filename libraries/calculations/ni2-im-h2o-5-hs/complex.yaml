version: 1
name: 'ni2-im-h2o-5-hs'
charge: 2
multiplicity: 3
oxidationState: 2
method: 'GFN2-xTB'
