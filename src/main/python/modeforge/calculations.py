"""Writes the calculations of ASE and PySCF as QCSchema files, which every command reads."""

import json
from pathlib import Path
from typing import Any

from .program import ModeforgeError, PathLike

BOHR = 0.529177210903  # A
HARTREE = 27.211386245988  # eV
LARGEST_FORCE = 0.002  # eV/A
MOST_STEPS = 1000
SHELLS = (1.4, 1.6, 1.8, 2.0)  # Of the potential's points, in van der Waals radii.


def vacant(output: PathLike, force: bool) -> Path:
    file = Path(output).absolute()
    if not force and (file.exists() or file.with_suffix(".esp").exists()):
        raise ModeforgeError(f"{file} or its potential exists. Give that file in place of the calculation, or add force=True.")
    file.parent.mkdir(parents=True, exist_ok=True)
    return file


def write(file: Path, text: str) -> None:
    partial = file.with_name(file.name + ".part")
    partial.write_text(text)
    partial.replace(file)


def write_schema(file: Path, **fields: Any) -> None:
    record = {"schema_name": "qcschema_output", "driver": "hessian", "success": True, **fields}
    write(file, json.dumps(record, default=lambda values: values.ravel().tolist()) + "\n")


def stated(atoms: Any, *names: str) -> int | None:
    """Calculators keep the state among their parameters or in `Atoms.info`."""
    places = (atoms.calc.parameters or {}, atoms.info)
    return next((round(place[name]) for place in places for name in names if place.get(name) is not None), None)


def state_of(atoms: Any, charge: int | None, multiplicity: int | None) -> tuple[int, int | None]:
    own = stated(atoms, "charge")
    if own is None and atoms.has("initial_charges"):
        own = round(atoms.get_initial_charges().sum())
    if own is None and "charges" in atoms.calc.implemented_properties:
        own = round(atoms.get_charges().sum())
    if charge is not None and own not in (None, charge):
        raise ModeforgeError(f"the calculator treats a charge of {own}, and not of {charge}. Set the calculator's own charge.")
    total = own if charge is None else charge
    if total is None:
        raise ModeforgeError("neither the atoms nor their calculator tell the total charge. Add charge=Q.")
    spin = multiplicity or stated(atoms, "multiplicity", "mult")
    if spin is None and atoms.has("initial_magmoms"):
        spin = 1 + round(abs(atoms.get_initial_magnetic_moments().sum()))
    return total, spin


def derivatives(atoms: Any, step: float) -> tuple[Any, Any]:
    """The Hessian in eV/A^2, and the dipole's derivatives if the calculator has a dipole, from central differences."""
    import numpy as np

    start = atoms.get_positions()
    polar = "dipole" in atoms.calc.implemented_properties
    rows = []
    for shift in np.eye(start.size) * step:
        sides = []
        for sign in (1, -1):
            atoms.set_positions(start + sign * shift.reshape(-1, 3))
            sides.append(np.concatenate([-atoms.get_forces().ravel(), atoms.get_dipole_moment() if polar else []]))
        rows.append((sides[0] - sides[1]) / (2 * step))
    atoms.set_positions(start)
    table = np.array(rows)
    return table[:, : start.size], table[:, start.size :] if polar else None


def from_ase(
    atoms: Any,
    output: PathLike,
    *,
    charge: int | None = None,
    multiplicity: int | None = None,
    name: str | None = None,
    relax: bool = True,
    step: float = 0.005,
    force: bool = False,
) -> Path:
    """Relaxes a copy of the atoms with their calculator, and writes its Hessian. The step of the differences is in A.

    The calculator's class and method are stored as the level of theory, unless you give a `name`.
    """
    import ase
    from ase.optimize import BFGS

    if getattr(atoms, "calc", None) is None:
        raise ModeforgeError("this is neither a path nor ASE's Atoms with a calculator. Set atoms.calc.")
    if atoms.pbc.any():
        raise ModeforgeError("the atoms are periodic. Cut out one molecule, and set atoms.pbc = False.")
    file = vacant(output, force)
    own = atoms.copy()
    own.calc, own.constraints = atoms.calc, []
    total, spin = state_of(own, charge, multiplicity)
    if relax:
        BFGS(own, logfile=None).run(fmax=LARGEST_FORCE, steps=MOST_STEPS)
    gradient = -own.get_forces() * BOHR / HARTREE
    charges = own.get_charges().copy() if "charges" in own.calc.implemented_properties else None
    hessian, dipoles = derivatives(own, step)
    level = name or f"{type(own.calc).__name__} {(own.calc.parameters or {}).get('method') or ''}".strip()
    extras = {"CURRENT DIPOLE GRADIENT": dipoles, "CALCULATOR CHARGES": charges}
    molecule = {"symbols": own.get_chemical_symbols(), "geometry": own.get_positions() / BOHR, "molecular_charge": total}
    write_schema(
        file,
        provenance={"creator": "ASE", "version": ase.__version__},
        model={"method": f"ASE:{level}"},
        molecule=molecule | ({} if spin is None else {"molecular_multiplicity": spin}),
        properties={"return_gradient": gradient},
        extras={"qcvars": {key: value for key, value in extras.items() if value is not None}},
        return_result=hessian * BOHR**2 / HARTREE,
    )
    return file


def potential(field: Any) -> str:
    """On Singh and Kollman's shells, in AMBER's format."""
    import numpy as np
    from pyscf.data import elements, radii
    from pyscf.dft.gen_grid import MakeAngularGrid

    molecule = field.mol
    centres = molecule.atom_coords()
    sizes = np.array([radii.VDW[elements.charge(symbol)] for symbol in molecule.elements])
    directions = MakeAngularGrid(110)[:, :3]
    points = []
    for shell in SHELLS:
        near = (centres[:, None] + shell * sizes[:, None, None] * directions).reshape(-1, 3)
        points.extend(near[(np.linalg.norm(near[:, None] - centres, axis=2) > shell * sizes - 1e-6).all(axis=1)])
    density = np.array(field.make_rdm1()).reshape(-1, molecule.nao, molecule.nao).sum(axis=0)
    rows = list(centres)
    for some in np.array_split(np.array(points), len(points) // 50 + 1):
        nuclei = (molecule.atom_charges() / np.linalg.norm(some[:, None] - centres, axis=2)).sum(axis=1)
        rows.extend(np.column_stack([nuclei - np.einsum("pij,ij->p", molecule.intor("int1e_grids", grids=some), density), some]))
    return f"{len(centres):5d} {len(points):5d}\n" + "".join(
        "".join(f"{value:16.7E}" for value in row).rjust(65) + "\n" for row in rows
    )


def from_pyscf(field: Any, output: PathLike, hessian: Any = None, *, force: bool = False) -> Path:
    """Writes a converged mean field's Hessian, which is computed unless you give it, with the potential for the charges."""
    import pyscf

    if not field.converged:
        raise ModeforgeError("the SCF has not converged. Run its kernel() until it has.")
    file = vacant(output, force)
    molecule = field.mol
    blocks = field.Hessian().kernel() if hessian is None else hessian
    size = 3 * molecule.natm
    if blocks.shape not in ((molecule.natm, molecule.natm, 3, 3), (size, size)):
        raise ModeforgeError(f"a Hessian of the shape {blocks.shape} does not belong to {molecule.natm} atoms.")
    solvent = " in a continuum" if hasattr(field, "with_solvent") else ""
    basis = molecule.basis if isinstance(molecule.basis, str) else "mixed"
    write(file.with_suffix(".esp"), potential(field))
    write_schema(
        file,
        provenance={"creator": "PySCF", "version": pyscf.__version__},
        model={"method": f"{getattr(field, 'xc', 'HF')} {getattr(field, 'disp', None) or ''}".strip() + solvent, "basis": basis},
        molecule={
            "symbols": molecule.elements,
            "geometry": molecule.atom_coords(),
            "molecular_charge": molecule.charge,
            "molecular_multiplicity": abs(molecule.spin) + 1,
        },
        properties={"return_gradient": field.nuc_grad_method().kernel()},
        return_result=blocks.transpose(0, 2, 1, 3) if blocks.ndim == 4 else blocks,
    )
    return file
