version: 1
name: 'co3-nh3-5-me'
charge: 2
multiplicity: 1
oxidationState: 3
method: 'GFN2-xTB'
