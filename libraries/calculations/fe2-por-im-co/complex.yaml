version: 1
name: 'fe2-por-im-co'
charge: 0
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
