version: 1
name: 'au3-cl-4'
charge: -1
multiplicity: 1
oxidationState: 3
method: 'GFN2-xTB'
