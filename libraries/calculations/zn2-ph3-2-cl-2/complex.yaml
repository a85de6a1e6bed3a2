version: 1
name: 'zn2-ph3-2-cl-2'
charge: 0
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
