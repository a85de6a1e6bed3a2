version: 1
name: 'mn2-im-4-hs'
charge: 2
multiplicity: 6
oxidationState: 2
method: 'GFN2-xTB'
