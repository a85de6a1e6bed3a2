version: 1
name: 'li1-me'
charge: 0
multiplicity: 1
oxidationState: 1
method: 'GFN2-xTB'
