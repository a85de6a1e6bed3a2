version: 1
name: 'ru2-nh3-5-im'
charge: 2
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
