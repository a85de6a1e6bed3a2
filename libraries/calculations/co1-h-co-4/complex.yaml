version: 1
name: 'co1-h-co-4'
charge: 0
multiplicity: 1
oxidationState: 1
method: 'GFN2-xTB'
