version: 1
name: 'fe2-por-im-hs'
charge: 0
multiplicity: 5
oxidationState: 2
method: 'GFN2-xTB'
