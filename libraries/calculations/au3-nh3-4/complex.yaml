version: 1
name: 'au3-nh3-4'
charge: 3
multiplicity: 1
oxidationState: 3
method: 'GFN2-xTB'
