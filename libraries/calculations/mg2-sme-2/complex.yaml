version: 1
name: 'mg2-sme-2'
charge: 0
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
