version: 1
name: 'au1-oh-2'
charge: -1
multiplicity: 1
oxidationState: 1
method: 'GFN2-xTB'
