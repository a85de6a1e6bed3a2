version: 1
name: 'hg2-me-h2o'
charge: 1
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
