version: 1
name: 'ru0-co-5'
charge: 0
multiplicity: 1
oxidationState: 0
method: 'GFN2-xTB'
