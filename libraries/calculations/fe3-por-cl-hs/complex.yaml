version: 1
name: 'fe3-por-cl-hs'
charge: 0
multiplicity: 6
oxidationState: 3
method: 'GFN2-xTB'
