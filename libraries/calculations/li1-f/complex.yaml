version: 1
name: 'li1-f'
charge: 0
multiplicity: 1
oxidationState: 1
method: 'GFN2-xTB'
