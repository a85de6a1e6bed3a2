version: 1
name: 'cu1-ph3-4'
charge: 1
multiplicity: 1
oxidationState: 1
method: 'GFN2-xTB'
