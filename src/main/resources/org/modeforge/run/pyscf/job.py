"""One job of modeforge's, with PySCF and geomeTRIC. The molecule is in start.xyz, and the settings are in job.json.

    job.py hessian MEGABYTES      optimises, and writes the QCSchema file hessian.json
    job.py potential MEGABYTES    writes the potential at the points of points.txt to potential.esp

A stopped optimisation goes on from latest.xyz.
"""

import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pyscf
from methods import Care, State
from pyscf import df, gto, lib
from pyscf.gto import ft_ao
from pyscf.hessian.thermo import harmonic_analysis
from quadrature import Array
from search import Springs, first_geometry, optimise, settle, xtb_hessian
from settings import START, Job, positions, replace, say
from stock import block_size, packed

IMAGINARY = 50  # cm-1; a free model leaves a saddle point with a larger imaginary wavenumber, unless job.json has another limit
TRIES = 3
PUSH = 0.5  # bohr


def write_hessian(job: Job) -> State:
    springs = Springs(job.settings["held"])
    x = first_geometry(job, springs)
    molecule, limit = job.molecule(x), job.settings.get("imaginary", IMAGINARY)
    if job.level.is_gga and job.level.megabytes(molecule) >= job.megabytes:
        say(f"this would be several times faster with more than {job.level.megabytes(molecule):.0f} MB of memory")
    surface = optimise(job, springs, x, xtb_hessian(job, x))
    for left in reversed(range(TRIES)):
        say("computing the Hessian")
        blocks = surface.state.hessian()
        hessian = blocks.transpose(0, 2, 1, 3).reshape(x.size, x.size)
        modes = harmonic_analysis(surface.state.field.mol, blocks, imaginary_freq=False)
        wavenumbers = modes["freq_wavenumber"]
        say(f"lowest modes {np.round(wavenumbers[:4])} cm-1")
        if springs.held or wavenumbers[0] > -limit:
            replace(Path("hessian.json"), schema(job, surface.state, surface.gradient, hessian, float(wavenumbers[0])))
            return surface.state
        if left:
            imaginary = modes["norm_mode"][wavenumbers < -limit / 2]
            downhill = sum(mode * (-1 if np.vdot(mode, surface.gradient) > 0 else 1) for mode in imaginary)
            x = surface.x + PUSH * downhill / np.linalg.norm(downhill, axis=1).max()
            guess = surface.state.carried(job.molecule(x))
            del surface.state
            surface = settle(job, springs, x, guess, hessian)
    raise RuntimeError("it stays at a saddle point. Start from a less symmetric geometry.")


def schema(job: Job, solved: State, gradient: Array, hessian: Array, lowest: float) -> str:
    field, settings = solved.field, job.settings
    state = {"lowest_wavenumber": round(lowest, 1), "s_squared": round(float(field.spin_square()[0]), 4)}
    if job.level.spins == 2:
        state["spin_populations"] = field.mulliken_spin_pop(verbose=0)[1]
    flips: dict[str, Any] = {key: settings[key] for key in ("flip", "flipped") if key in settings}
    result = {
        "schema_name": "qcschema_output",
        "driver": "hessian",
        "success": True,
        "provenance": {"creator": solved.creator, "version": pyscf.__version__},
        "model": {
            "method": settings["functional"] + (" C-PCM" if settings["water"] else ""),
            "basis": "+".join(dict.fromkeys(settings["basis"].values())),
        },
        "keywords": flips | solved.keywords,
        "molecule": {
            "symbols": job.symbols,
            "geometry": field.mol.atom_coords(),
            "molecular_charge": settings["charge"],
            "molecular_multiplicity": settings["multiplicity"],
        },
        "properties": {"return_energy": field.e_tot, "return_gradient": gradient},
        "extras": {"qcvars": {"MULLIKEN CHARGES": field.mulliken_pop(verbose=0)[1]}, "state": state},
        "return_result": hessian,
    }
    return json.dumps(result, default=lambda values: np.round(values, 8).ravel().tolist()) + "\n"


def fitted(molecule: Any, fitting: Any, density: Array) -> Array:
    """The density in a fitting basis, with its exact charge. Its potential costs a small part of the orbitals' own."""
    weights = packed(density.reshape(-1, molecule.nao, molecule.nao)).sum(axis=0)
    shells = lib.prange(0, fitting.nbas, max(1, block_size(molecule) // 4))
    every = (0, molecule.nbas) * 2
    repulsions = np.concatenate(
        [weights @ df.incore.aux_e2(molecule, fitting, aosym="s2ij", shls_slice=(*every, *part)) for part in shells]
    )
    charges = ft_ao.ft_ao(fitting, np.zeros((1, 3)))[0].real
    free, spread = np.linalg.solve(fitting.intor("int2c2e"), np.column_stack([repulsions, charges])).T
    return np.array(free + spread * (molecule.nelectron - charges @ free) / (charges @ spread))


def potential(job: Job, molecule: Any, density: Array, points: Array) -> str:
    """In AMBER's format, of the molecule's own nuclei and electrons: a solvent polarises them, and adds nothing itself."""
    x = molecule.atom_coords()
    values = (molecule.atom_charges() / np.linalg.norm(points[:, None] - x, axis=2)).sum(axis=1)
    fitting = df.make_auxmol(molecule, job.level.fitting(molecule, "def2-universal-jkfit"))
    coefficients = fitted(molecule, fitting, density)
    for first, last in lib.prange(0, len(points), 1000):
        values[first:last] -= coefficients @ gto.intor_cross("int2c2e", fitting, gto.fakemol_for_charges(points[first:last]))
    rows = [*x, *np.column_stack([values, points])]
    lines = ("".join(f"{number:16.7E}" for number in row).rjust(65) + "\n" for row in rows)
    return f"{len(x):5d} {len(points):5d}\n" + "".join(lines)


def write_potential(job: Job) -> None:
    say("solving for the density")
    field = job.ground_state(positions(START), Care.POTENTIAL).field
    say("computing the potential")
    points = np.loadtxt("points.txt", skiprows=1, ndmin=2)
    replace(Path("potential.esp"), potential(job, field.mol, np.array(field.make_rdm1()), points))


def main() -> None:
    job = Job.here(int(sys.argv[2]))
    try:
        if sys.argv[1] == "hessian":
            write_hessian(job)
        else:
            write_potential(job)
    except RuntimeError as error:
        sys.exit(f"error: {error}")
    say("done")


if __name__ == "__main__":
    main()
