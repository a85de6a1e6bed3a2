version: 1
name: 'ag1-me-ph3'
charge: 0
multiplicity: 1
oxidationState: 1
method: 'GFN2-xTB'
