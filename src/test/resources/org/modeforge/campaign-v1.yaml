# A list of calculations for "modeforge campaign campaign.yaml -o DIR". docs/campaigns.md explains each key.
version: 1
program: xtb               # or nwchem
# method: pbe0             # gfn2 for xtb, pbe0 for NWChem
# basis: def2-svp          # NWChem only

complexes:
  - {name: zn-ammine, metal: Zn, oxidationState: 2, multiplicity: 1, ligands: [4 ammonia]}
  - {name: cisplatin, metal: Pt, oxidationState: 2, multiplicity: 1, shape: square-planar, ligands: [2 ammonia, 2 chloride]}
# - {name: my-site, structure: my-site.xyz, charge: -1, multiplicity: 1}
