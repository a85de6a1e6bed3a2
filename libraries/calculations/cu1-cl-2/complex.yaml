version: 1
name: 'cu1-cl-2'
charge: -1
multiplicity: 1
oxidationState: 1
method: 'GFN2-xTB'
