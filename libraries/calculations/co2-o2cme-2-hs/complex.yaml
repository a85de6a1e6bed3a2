version: 1
name: 'co2-o2cme-2-hs'
charge: 0
multiplicity: 4
oxidationState: 2
method: 'GFN2-xTB'
