version: 1
name: 'zn2-por-im'
charge: 0
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
