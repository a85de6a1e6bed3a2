version: 1
name: 'cu1-sme2-2'
charge: 1
multiplicity: 1
oxidationState: 1
method: 'GFN2-xTB'
