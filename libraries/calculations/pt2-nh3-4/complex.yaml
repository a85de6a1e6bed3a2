version: 1
name: 'pt2-nh3-4'
charge: 2
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
