version: 1
name: 'fe2-por-sme2-im'
charge: 0
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
