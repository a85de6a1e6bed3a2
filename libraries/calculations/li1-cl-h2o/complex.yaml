version: 1
name: 'li1-cl-h2o'
charge: 0
multiplicity: 1
oxidationState: 1
method: 'GFN2-xTB'
