version: 1
name: 'hg2-me-nh3'
charge: 1
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
