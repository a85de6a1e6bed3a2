version: 1
name: 'na1-cl'
charge: 0
multiplicity: 1
oxidationState: 1
method: 'GFN2-xTB'
