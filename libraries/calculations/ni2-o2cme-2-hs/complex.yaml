version: 1
name: 'ni2-o2cme-2-hs'
charge: 0
multiplicity: 3
oxidationState: 2
method: 'GFN2-xTB'
