version: 1
name: 'mn1-co-5-h'
charge: 0
multiplicity: 1
oxidationState: 1
method: 'GFN2-xTB'
