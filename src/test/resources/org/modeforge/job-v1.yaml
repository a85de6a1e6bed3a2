# Job format 1, with every key. The test puts the files that it names beside it.
version: 1
input: qm
method: matched
forceBalance: true
imaginaryModes: refuse
charge: 0
charges:
  file: qm/charges
  kind: mulliken
  set: {1: 0.6}
bonds:
  add: [1-2]
  remove: []
types: {1: ZN, 2: SA}
distinct: [21]
terms:
  - {bond: 1-2, constant: 60.0, rest: 2.30}
  - {angle: 2-1-7, constant: 25.0}
  - {torsion: 1-2-3-4, barrier: 0.15, periodicity: 3, phase: 0}
  - {torsion: 1-2-3-4, barrier: 0.05, periodicity: 1, phase: 180}
  - {improper: 13-16-12-1, barrier: 1.1, periodicity: 2, phase: 180}
lennardJones: lennard-jones-v1.yaml
atomClasses: atom-classes-v1.yaml
