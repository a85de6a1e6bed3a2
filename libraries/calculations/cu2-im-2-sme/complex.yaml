version: 1
name: 'cu2-im-2-sme'
charge: 1
multiplicity: 2
oxidationState: 2
method: 'GFN2-xTB'
