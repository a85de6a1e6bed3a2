version: 1
name: 'na1-sme'
charge: 0
multiplicity: 1
oxidationState: 1
method: 'GFN2-xTB'
