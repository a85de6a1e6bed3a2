version: 1
name: 'pd2-sme-4'
charge: -2
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
