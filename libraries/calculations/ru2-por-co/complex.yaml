version: 1
name: 'ru2-por-co'
charge: 0
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
