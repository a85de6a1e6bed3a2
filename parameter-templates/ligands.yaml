# Ligands from which a campaign builds its starting structures. The coordinates (angstrom) are rough
# estimates from typical lengths and angles; every job optimises them. The first atom is a donor, and the
# metal lies below it on the z axis. A macrocycle lies in the xy plane, around the metal.
# A manifest can define more under its own key "ligands".
version: 1

ligands:
  water:
    charge: 0
    atoms:
      - O 0.00 0.00 0.00
      - H 0.80 0.00 0.54
      - H -0.76 0.28 0.54
  hydroxide:
    charge: -1
    atoms:
      - O 0.00 0.00 0.00
      - H 0.87 0.00 0.41
  ammonia:
    charge: 0
    atoms:
      - N 0.00 0.00 0.00
      - H 0.95 0.00 0.37
      - H -0.48 0.82 0.37
      - H -0.48 -0.82 0.37
  imidazole:
    charge: 0
    atoms:
      - N 0.00 0.00 0.00
      - C 1.10 0.00 0.80
      - N 0.68 0.00 2.09
      - C -0.68 0.00 2.09
      - C -1.10 0.00 0.80
      - H 2.13 0.00 0.47
      - H 1.27 0.00 2.91
      - H -1.31 0.00 2.97
      - H -2.13 0.00 0.47
  pyridine:
    charge: 0
    atoms:
      - N 0.00 0.00 0.00
      - C 1.20 0.00 0.69
      - C 1.20 0.00 2.07
      - C 0.00 0.00 2.76
      - C -1.20 0.00 2.07
      - C -1.20 0.00 0.69
      - H 2.13 0.00 0.15
      - H 2.13 0.00 2.61
      - H 0.00 0.00 3.84
      - H -2.13 0.00 2.61
      - H -2.13 0.00 0.15
  acetonitrile:
    charge: 0
    atoms:
      - N 0.00 0.00 0.00
      - C 0.00 0.00 1.15
      - C 0.00 0.00 2.60
      - H 1.02 0.00 2.97
      - H -0.51 0.89 2.97
      - H -0.51 -0.89 2.97
  methanethiolate:
    charge: -1
    atoms:
      - S 0.00 0.00 0.00
      - C 1.77 0.00 0.47
      - H 2.39 0.00 -0.42
      - H 2.00 0.89 1.06
      - H 2.00 -0.89 1.06
  dimethyl-sulfide:
    charge: 0
    atoms:
      - S 0.00 0.00 0.00
      - C 1.73 0.00 0.53
      - H 2.39 0.00 -0.34
      - H 1.94 0.89 1.13
      - H 1.94 -0.89 1.13
      - C -0.53 1.65 0.53
      - H -0.22 1.83 1.56
      - H -0.09 2.41 -0.11
      - H -1.62 1.72 0.47
  acetate:
    charge: -1
    atoms:
      - O 0.00 0.00 0.00
      - C 1.05 0.00 0.73
      - O 1.03 0.00 1.98
      - C 2.39 0.00 0.02
      - H 2.24 0.00 -1.06
      - H 2.96 0.89 0.30
      - H 2.96 -0.89 0.30
  chelating-acetate:
    charge: -1
    atoms:
      - O 1.11 0.00 0.00
      - O -1.11 0.00 0.00
      - C 0.00 0.00 0.62
      - C 0.00 0.00 2.13
      - H 1.02 0.00 2.50
      - H -0.51 0.89 2.50
      - H -0.51 -0.89 2.50
  dimethyl-ether:
    charge: 0
    atoms:
      - O 0.00 0.00 0.00
      - C 1.20 0.00 0.78
      - H 2.07 0.00 0.12
      - H 1.23 0.89 1.41
      - H 1.23 -0.89 1.41
      - C -1.19 0.17 0.78
      - H -0.93 0.29 1.83
      - H -1.73 1.05 0.44
      - H -1.83 -0.71 0.67
  formamide:
    charge: 0
    atoms:
      - O 0.00 0.00 0.00
      - C 0.80 0.00 0.95
      - N 2.12 0.00 0.81
      - H 0.44 0.00 1.99
      - H 2.53 0.00 -0.11
      - H 2.71 0.00 1.63
  fluoride:
    charge: -1
    atoms:
      - F 0.00 0.00 0.00
  chloride:
    charge: -1
    atoms:
      - Cl 0.00 0.00 0.00
  bromide:
    charge: -1
    atoms:
      - Br 0.00 0.00 0.00
  iodide:
    charge: -1
    atoms:
      - I 0.00 0.00 0.00
  hydride:
    charge: -1
    atoms:
      - H 0.00 0.00 0.00
  carbonyl:
    charge: 0
    atoms:
      - C 0.00 0.00 0.00
      - O 0.00 0.00 1.14
  cyanide:
    charge: -1
    atoms:
      - C 0.00 0.00 0.00
      - N 0.00 0.00 1.17
  methyl:
    charge: -1
    atoms:
      - C 0.00 0.00 0.00
      - H 1.02 0.00 0.37
      - H -0.51 0.89 0.37
      - H -0.51 -0.89 0.37
  phosphine:
    charge: 0
    atoms:
      - P 0.00 0.00 0.00
      - H 1.24 0.00 0.69
      - H -0.62 1.08 0.69
      - H -0.62 -1.08 0.69
  trimethylphosphine:
    charge: 0
    atoms:
      - P 0.00 0.00 0.00
      - C 1.66 0.00 0.77
      - H 2.43 0.00 0.00
      - H 1.78 0.89 1.40
      - H 1.78 -0.89 1.40
      - C -0.83 1.44 0.77
      - H -0.49 1.55 1.80
      - H -0.60 2.34 0.22
      - H -1.91 1.29 0.77
      - C -0.83 -1.44 0.77
      - H -0.59 -1.48 1.84
      - H -1.91 -1.35 0.66
      - H -0.50 -2.36 0.30
  porphyrin:
    charge: -2
    macrocycle: true
    atoms:
      - N 2.04 0.00 0.00
      - C 2.86 1.10 0.00
      - C 2.86 -1.10 0.00
      - C 4.25 0.68 0.00
      - C 4.25 -0.68 0.00
      - H 5.10 1.35 0.00
      - H 5.10 -1.35 0.00
      - C 2.43 2.43 0.00
      - H 3.20 3.20 0.00
      - N 0.00 2.04 0.00
      - C -1.10 2.86 0.00
      - C 1.10 2.86 0.00
      - C -0.68 4.25 0.00
      - C 0.68 4.25 0.00
      - H -1.35 5.10 0.00
      - H 1.35 5.10 0.00
      - C -2.43 2.43 0.00
      - H -3.20 3.20 0.00
      - N -2.04 0.00 0.00
      - C -2.86 -1.10 0.00
      - C -2.86 1.10 0.00
      - C -4.25 -0.68 0.00
      - C -4.25 0.68 0.00
      - H -5.10 -1.35 0.00
      - H -5.10 1.35 0.00
      - C -2.43 -2.43 0.00
      - H -3.20 -3.20 0.00
      - N 0.00 -2.04 0.00
      - C 1.10 -2.86 0.00
      - C -1.10 -2.86 0.00
      - C 0.68 -4.25 0.00
      - C -0.68 -4.25 0.00
      - H 1.35 -5.10 0.00
      - H -1.35 -5.10 0.00
      - C 2.43 -2.43 0.00
      - H 3.20 -3.20 0.00
