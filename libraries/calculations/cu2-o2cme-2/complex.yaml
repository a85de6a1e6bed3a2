version: 1
name: 'cu2-o2cme-2'
charge: 0
multiplicity: 2
oxidationState: 2
method: 'GFN2-xTB'
