version: 1
name: 'mn2-por-hs'
charge: 0
multiplicity: 6
oxidationState: 2
method: 'GFN2-xTB'
