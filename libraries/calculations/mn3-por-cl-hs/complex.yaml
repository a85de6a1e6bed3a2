version: 1
name: 'mn3-por-cl-hs'
charge: 0
multiplicity: 5
oxidationState: 3
method: 'GFN2-xTB'
