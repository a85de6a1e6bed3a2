# Values for "modeforge library add --db FILE literature.yaml". A CSV file takes the same keys as its columns.
# Lengths are in angstrom and angles in degrees; constants in mdyn/A or mdyn A/rad2, for E = k/2 dq2.
version: 1

defaults:                  # for every value that does not say otherwise
  origin: published        # or experimental, computed, estimated
  reference: Zou, Tao, Freindorf, Cremer and Kraka, Chem. Phys. Lett. 137337 (2020), doi:10.1016/j.cplett.2020.137337
  method: NESC PBE0
  basis: def2-TZVPP

values:
  # Required: compound, term, forceConstant, origin, reference. Without a value, a term is not used in estimates.
  # Optional: program, method, basis, frequency, formula, charge, multiplicity, oxidationState, coordination,
  # shape, donorClass, transPartner.
  - {compound: methyl(methylthio)mercury, term: Hg-S, donorClass: thiolate, coordination: 2, value: 2.335, forceConstant: 2.008}
