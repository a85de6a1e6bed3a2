version: 1
name: 'cu1-co-cl'
charge: 0
multiplicity: 1
oxidationState: 1
method: 'GFN2-xTB'
