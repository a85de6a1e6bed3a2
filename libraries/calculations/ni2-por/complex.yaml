version: 1
name: 'ni2-por'
charge: 0
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
