version: 1
name: 'co2-por'
charge: 0
multiplicity: 2
oxidationState: 2
method: 'GFN2-xTB'
