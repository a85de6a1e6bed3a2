version: 1
name: 'co3-nh3-5-h2o'
charge: 3
multiplicity: 1
oxidationState: 3
method: 'GFN2-xTB'
