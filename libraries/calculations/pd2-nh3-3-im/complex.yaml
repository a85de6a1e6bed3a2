version: 1
name: 'pd2-nh3-3-im'
charge: 2
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
