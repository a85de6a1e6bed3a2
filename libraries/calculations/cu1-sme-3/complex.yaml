version: 1
name: 'cu1-sme-3'
charge: -2
multiplicity: 1
oxidationState: 1
method: 'GFN2-xTB'
