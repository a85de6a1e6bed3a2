version: 1
name: 'na1-ome2-2'
charge: 1
multiplicity: 1
oxidationState: 1
method: 'GFN2-xTB'
