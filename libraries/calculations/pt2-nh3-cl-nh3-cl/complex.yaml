version: 1
name: 'pt2-nh3-cl-nh3-cl'
charge: 0
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
