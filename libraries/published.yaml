# Published local force constants. Add them with: modeforge library add --db FILE published.yaml
version: 1
defaults:
  origin: published
  reference: Zou, Tao, Freindorf, Cremer and Kraka, Chem. Phys. Lett. 137337 (2020), doi:10.1016/j.cplett.2020.137337
  method: PBE0
  basis: 6-31G(d,p)

values:
  # Section 3.3. Mercury has a SARC basis.
  - {compound: methyl(methylthio)mercury, formula: C2H6HgS, coordination: 2, method: NESC PBE0, basis: def2-TZVPP, term: Hg-S, donorClass: thiolate, value: 2.335, forceConstant: 2.008}
  - {compound: methyl(methylthio)mercury, formula: C2H6HgS, coordination: 2, method: NESC PBE0, basis: def2-TZVPP, term: Hg-C, donorClass: alkyl, value: 2.083, forceConstant: 2.317}
  - {compound: methyl(methylthio)mercury, formula: C2H6HgS, coordination: 2, method: NESC PBE0, basis: def2-TZVPP, term: S-Hg-C, donorClass: C alkyl/S thiolate, value: 178.5, forceConstant: 0.406}

  # Table 2. Models 1, 4a and 4b are in the gas phase; 2 and 3 are myoglobin with His64 as its epsilon and delta tautomer.
  - {compound: heme-HNO model 1, term: N-O, value: 1.215, forceConstant: 11.579}
  - {compound: heme-HNO model 1, term: N-H, value: 1.045, forceConstant: 5.444}
  - {compound: heme-HNO model 1, term: Fe-N, donorClass: azanone, coordination: 6, value: 1.774, forceConstant: 2.811}
  - {compound: heme-HNO model 1, term: Fe-N, donorClass: imidazole, coordination: 6, value: 2.032, forceConstant: 1.189}
  - {compound: myoglobin-HNO model 2, method: ONIOM PBE0:AMBER, term: N-O, value: 1.225, forceConstant: 10.944}
  - {compound: myoglobin-HNO model 2, method: ONIOM PBE0:AMBER, term: N-H, value: 1.043, forceConstant: 5.561}
  - {compound: myoglobin-HNO model 2, method: ONIOM PBE0:AMBER, term: Fe-N, donorClass: azanone, coordination: 6, value: 1.754, forceConstant: 3.125}
  - {compound: myoglobin-HNO model 2, method: ONIOM PBE0:AMBER, term: Fe-N, donorClass: imidazole, coordination: 6, value: 2.038, forceConstant: 1.308}
  - {compound: myoglobin-HNO model 2 (hydrogen bond), method: ONIOM PBE0:AMBER, term: O-H, value: 1.945, forceConstant: 0.182}
  - {compound: myoglobin-HNO model 3, method: ONIOM PBE0:AMBER, term: N-O, value: 1.220, forceConstant: 11.220}
  - {compound: myoglobin-HNO model 3, method: ONIOM PBE0:AMBER, term: N-H, value: 1.049, forceConstant: 5.314}
  - {compound: myoglobin-HNO model 3, method: ONIOM PBE0:AMBER, term: Fe-N, donorClass: azanone, coordination: 6, value: 1.777, forceConstant: 2.708}
  - {compound: myoglobin-HNO model 3, method: ONIOM PBE0:AMBER, term: Fe-N, donorClass: imidazole, coordination: 6, value: 2.053, forceConstant: 1.170}
  - {compound: myoglobin-HNO model 3 (hydrogen bond), method: ONIOM PBE0:AMBER, term: N-H, value: 2.069, forceConstant: 0.099}
  - {compound: heme-HNO model 4a, term: N-O, value: 1.206, forceConstant: 12.164}
  - {compound: heme-HNO model 4a, term: N-H, value: 1.047, forceConstant: 5.417}
  - {compound: heme-HNO model 4a, term: Fe-N, donorClass: azanone, coordination: 6, value: 1.843, forceConstant: 1.758}
  - {compound: heme model 4b, term: Fe-N, donorClass: imidazole, coordination: 6, value: 1.983, forceConstant: 1.431}
