version: 1
name: 'mn1-co-6'
charge: 1
multiplicity: 1
oxidationState: 1
method: 'GFN2-xTB'
