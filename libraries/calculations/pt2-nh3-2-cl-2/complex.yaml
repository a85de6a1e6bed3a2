version: 1
name: 'pt2-nh3-2-cl-2'
charge: 0
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
