version: 1
name: 'pt4-nh3-4-cl-2'
charge: 2
multiplicity: 1
oxidationState: 4
method: 'GFN2-xTB'
