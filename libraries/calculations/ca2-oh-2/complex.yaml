version: 1
name: 'ca2-oh-2'
charge: 0
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
