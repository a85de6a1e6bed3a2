version: 1
name: 'ni2-ph3-2-cl-2-sp'
charge: 0
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
