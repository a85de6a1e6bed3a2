version: 1
name: 'zn2-im-sme-3'
charge: -1
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
