version: 1
name: 'hg2-cl-4'
charge: -2
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
