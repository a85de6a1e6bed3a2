version: 1
name: 'mn2-oh-h2o-3-hs'
charge: 1
multiplicity: 6
oxidationState: 2
method: 'GFN2-xTB'
