"""Loads AMBER files with OpenMM and ParmEd, and prints what they make of them as JSON.

Usage: amber_judge.py FOLDER COORDINATES
COORDINATES is a JSON list in angstrom. Energies are in kcal/mol.
"""
import json
import pathlib
import sys

import numpy as np
import openmm
import parmed
from openmm import app, unit

STEP = 1e-5
folder = pathlib.Path(sys.argv[1])
x = np.array(json.loads(pathlib.Path(sys.argv[2]).read_text()))


def evaluator(system):
    context = openmm.Context(system, openmm.VerletIntegrator(1), openmm.Platform.getPlatformByName('Reference'))

    def evaluate(y):
        context.setPositions(y.reshape(-1, 3) * unit.angstrom)
        state = context.getState(getEnergy=True, getForces=True)
        forces = state.getForces(asNumpy=True).value_in_unit(unit.kilocalorie_per_mole / unit.angstrom)
        return state.getPotentialEnergy().value_in_unit(unit.kilocalorie_per_mole), -forces.ravel()
    return evaluate


def from_prmtop(name):
    return evaluator(app.AmberPrmtopFile(str(folder / name)).createSystem(rigidWater=False))


def frcmod_misses(prmtop):
    """The terms of a topology to which the frcmod, as ParmEd reads it, gives other values."""
    frcmod = parmed.amber.AmberParameterSet(str(folder / 'site.frcmod'))
    misses = []
    for bond in prmtop.bonds:
        listed = frcmod.bond_types[bond.atom1.type, bond.atom2.type]
        if not np.allclose([listed.k, listed.req], [bond.type.k, bond.type.req]):
            misses.append(repr(bond))
    for angle in prmtop.angles:
        listed = frcmod.angle_types[angle.atom1.type, angle.atom2.type, angle.atom3.type]
        if not np.allclose([listed.k, listed.theteq], [angle.type.k, angle.type.theteq]):
            misses.append(repr(angle))
    for torsion in prmtop.dihedrals:
        types = tuple(atom.type for atom in (torsion.atom1, torsion.atom2, torsion.atom3, torsion.atom4))
        own = torsion.type
        if not torsion.improper and not any(np.allclose([t.phi_k, t.per, t.phase], [own.phi_k, own.per, own.phase])
                                            for t in frcmod.dihedral_types[types]):
            misses.append(repr(torsion))
    return misses


evaluate = from_prmtop('site.prmtop')
energy, gradient = evaluate(x)
prmtop = parmed.load_file(str(folder / 'site.prmtop'), str(folder / 'site.inpcrd'))
mol2 = parmed.load_file(str(folder / 'site.mol2'), structure=True)
result = {
    'energy': energy,
    'gradient': gradient.tolist(),
    'hessian': [((evaluate(x + d)[1] - evaluate(x - d)[1]) / (2 * STEP)).tolist() for d in np.eye(x.size) * STEP],
    'parmedEnergy': evaluator(prmtop.createSystem(rigidWater=False))(x)[0],
    'frcmodMisses': frcmod_misses(prmtop),
    'mol2Agrees': [(a.type, round(a.charge, 6)) for a in mol2] == [(a.type, round(a.charge, 6)) for a in prmtop],
    'coordinates': prmtop.coordinates.ravel().tolist(),
}
if (folder / 'tleap.prmtop').exists():
    leap = parmed.load_file(str(folder / 'tleap.prmtop'))
    result['tleapEnergy'] = from_prmtop('tleap.prmtop')(x)[0]
    result['tleapAgrees'] = all(np.allclose(leap.parm_data[flag], prmtop.parm_data[flag])
                                for flag in ('ATOMIC_NUMBER', 'MASS', 'CHARGE', 'RADII', 'SCREEN'))
print(json.dumps(result))
