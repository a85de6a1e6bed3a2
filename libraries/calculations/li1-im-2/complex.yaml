version: 1
name: 'li1-im-2'
charge: 1
multiplicity: 1
oxidationState: 1
method: 'GFN2-xTB'
