# Rules that give each atom a class, which selects its Lennard-Jones terms (lennard-jones.yaml).
# The first rule that fits wins; an atom that no rule fits takes the terms of its element.
# The classes are those of GAFF2 (Wang et al., J. Comput. Chem. 25, 1157 (2004)), told apart
# only as far as their Lennard-Jones terms differ. To change them, copy this file and name the
# copy under atomClasses in the job file.
#
#   bonds        number of bonds; of those to metals, only a carbon's end-on bonds count
#   hydrogens    number of bonded hydrogens
#   withdrawing  number of bonded N, O, F, S, Cl, Br and I atoms
#   oxo          number of bonded oxygens that have no other bond
#   ring         true in a ring of five or six nonmetals
#   nextTo       conditions of the same kind, which one bonded atom must meet
version: 1

rules:
  - {class: hn, element: H, nextTo: {element: N}}
  - {class: ho, element: H, nextTo: {element: O}}
  - {class: hs, element: H, nextTo: {element: S}}
  - {class: hp, element: H, nextTo: {element: P}}
  - {class: hc, element: H, nextTo: {element: C, bonds: 4, withdrawing: 0}}
  - {class: h1, element: H, nextTo: {element: C, bonds: 4, withdrawing: 1}}
  - {class: h2, element: H, nextTo: {element: C, bonds: 4, withdrawing: 2}}
  - {class: h3, element: H, nextTo: {element: C, bonds: 4, withdrawing: 3}}
  - {class: h4, element: H, nextTo: {element: C, bonds: 3, withdrawing: 1}}
  - {class: h5, element: H, nextTo: {element: C, bonds: 3, withdrawing: 2}}
  - {class: ha, element: H, nextTo: {element: C}}

  - {class: c, element: C, bonds: 3, oxo: 1}
  - {class: c, element: C, bonds: 3, oxo: 2}
  - {class: ca, element: C, bonds: 3, ring: true}
  - {class: c2, element: C, bonds: 3}
  - {class: c1, element: C, bonds: 2}
  - {class: c1, element: C, bonds: 1}
  - {class: c3, element: C}

  - {class: n4, element: N, bonds: 4, hydrogens: 0}
  - {class: nx, element: N, bonds: 4, hydrogens: 1}
  - {class: ny, element: N, bonds: 4, hydrogens: 2}
  - {class: nz, element: N, bonds: 4}
  - {class: n, element: N, bonds: 3, hydrogens: 0, nextTo: {element: C, oxo: 1}}
  - {class: ns, element: N, bonds: 3, hydrogens: 1, nextTo: {element: C, oxo: 1}}
  - {class: nt, element: N, bonds: 3, hydrogens: 2, nextTo: {element: C, oxo: 1}}
  - {class: na, element: N, bonds: 3, ring: true, nextTo: {element: C, bonds: 3}}
  - {class: nh, element: N, bonds: 3, nextTo: {element: C, bonds: 3}}
  - {class: n9, element: N, bonds: 3, hydrogens: 3}
  - {class: n8, element: N, bonds: 3, hydrogens: 2}
  - {class: n7, element: N, bonds: 3, hydrogens: 1}
  - {class: n3, element: N, bonds: 3}
  - {class: nb, element: N, bonds: 2, ring: true}
  - {class: n2, element: N, bonds: 2}
  - {class: n1, element: N}

  - {class: ow, element: O, hydrogens: 2}
  - {class: oh, element: O, hydrogens: 1}
  - {class: os, element: O, bonds: 2}
  - {class: o, element: O}

  - {class: s6, element: S, bonds: 4}
  - {class: sh, element: S, hydrogens: 1}
  - {class: ss, element: S, bonds: 2}
  - {class: s, element: S}
  - {class: p5, element: P, bonds: 4}
  - {class: p3, element: P}
  - {class: f, element: F}
  - {class: cl, element: Cl}
  - {class: br, element: Br}
  - {class: i, element: I}
