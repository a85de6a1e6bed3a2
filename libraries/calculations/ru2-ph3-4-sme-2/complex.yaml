version: 1
name: 'ru2-ph3-4-sme-2'
charge: 0
multiplicity: 1
oxidationState: 2
method: 'GFN2-xTB'
