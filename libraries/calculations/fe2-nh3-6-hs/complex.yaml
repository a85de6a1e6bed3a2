version: 1
name: 'fe2-nh3-6-hs'
charge: 2
multiplicity: 5
oxidationState: 2
method: 'GFN2-xTB'
