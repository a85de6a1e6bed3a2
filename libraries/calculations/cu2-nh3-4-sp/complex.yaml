version: 1
name: 'cu2-nh3-4-sp'
charge: 2
multiplicity: 2
oxidationState: 2
method: 'GFN2-xTB'
