version: 1
name: 'ru2-nh3-5-oh'
charge: 1
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
