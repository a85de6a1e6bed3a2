version: 1
name: 'li1-nh3-4'
charge: 1
multiplicity: 1
oxidationState: 1
method: 'GFN2-xTB'
