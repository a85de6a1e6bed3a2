version: 1
name: 'ag1-h2o-2'
charge: 1
multiplicity: 1
oxidationState: 1
method: 'GFN2-xTB'
