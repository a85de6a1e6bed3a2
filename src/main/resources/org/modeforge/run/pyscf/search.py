"""Optimises a job's geometry with geomeTRIC. If xtb is on the PATH, it prepares the geometry and guides the first steps."""

import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from geometric.engine import Engine
from geometric.internal import Angle, DelocalizedInternalCoordinates, Distance
from geometric.molecule import Molecule
from geometric.optimize import OPT_STATE, Optimizer
from geometric.params import OptParams
from methods import Care, State
from quadrature import Array
from settings import BOHR, LATEST, START, Job, positions, replace, say

SPRINGS = {2: 0.1, 3: 1.0}  # for a held distance and angle, in hartree/bohr² and hartree/rad²
FORCE = {Care.SEARCH: 8e-4, Care.HESSIAN: 1e-3}  # hartree/bohr; a search ends when no component is larger
ROTOR_FORCE = 2.5e-4  # a water or a methyl group on the slope of its barrier feels less than the usual limit
MOST_STEPS = 150
ROTOR_STEPS = 30


class Springs:
    """Keep distances and angles at their values in start.xyz. The Hessian that is written has none of them."""

    def __init__(self, held: list[list[int]]) -> None:
        self.held = held
        self.coordinates = [(Distance if len(atoms) == 2 else Angle)(*(atom - 1 for atom in atoms)) for atoms in held]
        self.constants = np.array([SPRINGS[len(atoms)] for atoms in held])
        self.rest = self.values(positions(START))

    def values(self, x: Array) -> Array:
        return np.array([coordinate.value(x) for coordinate in self.coordinates])

    def rows(self, x: Array) -> Array:
        return np.array([coordinate.derivative(x) for coordinate in self.coordinates]).reshape(-1, x.size)

    def energy_and_gradient(self, x: Array) -> tuple[float, Array]:
        strain = self.values(x) - self.rest
        return float(self.constants @ strain**2 / 2), (self.constants * strain) @ self.rows(x)

    def hessian(self, x: Array) -> Array:
        return np.array(self.rows(x).T * self.constants @ self.rows(x))

    def for_xtb(self) -> str:
        """xtb's bonds to metals are further from DFT's than a crystal's are, so the arms of the angles are held too."""
        arms = {(atoms[1], end) for atoms in self.held if len(atoms) == 3 for end in (atoms[0], atoms[2])}
        kept = [*self.held, *sorted(arms)]
        lines = (f" {'distance' if len(atoms) == 2 else 'angle'}: {', '.join(map(str, atoms))}, auto\n" for atoms in kept)
        return "$constrain\n force constant=0.5\n" + "".join(lines)


def xtb(job: Job, x: Array, task: str, restraints: str, result: str) -> str | None:
    """The text of one of xtb's files, or None if xtb is absent or fails."""
    if not shutil.which("xtb"):
        return None
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "in.xyz").write_text(job.xyz(x))
        (folder / "xtb.inp").write_text(f"$symmetry\n maxat=0\n{restraints}$end\n")
        state = ["--chrg", str(job.settings["charge"]), "--uhf", str(job.settings["multiplicity"] - 1)]
        solvent = ["--alpb", "water"] if job.settings["water"] else []
        command = ["xtb", "in.xyz", task, "--input", "xtb.inp", *state, *solvent]
        failed = subprocess.run(command, cwd=folder, capture_output=True, check=False).returncode
        return None if failed or not (folder / result).exists() else (folder / result).read_text()


def first_geometry(job: Job, springs: Springs) -> Array:
    if LATEST.exists() and LATEST.read_text().splitlines()[1] == job.stamp:
        say(f"going on from {LATEST}")
        return positions(LATEST)
    start = positions(START)
    # With no angle held, xtb could lead the site into another shape than DFT would.
    if any(len(atoms) == 3 for atoms in springs.held):
        relaxed = xtb(job, start, "--opt", springs.for_xtb(), "xtbopt.xyz")
        if relaxed:
            say("xtb has relaxed the ligands")
            return np.loadtxt(relaxed.splitlines()[2:], usecols=(1, 2, 3), ndmin=2) / BOHR
    return start


def xtb_hessian(job: Job, x: Array) -> Array | None:
    text = xtb(job, x, "--hess", "", "hessian")
    return np.array(text.split()[1:], dtype=float).reshape(x.size, -1) if text else None


class Surface(Engine):  # type: ignore[misc]
    """The energy with the springs, for geomeTRIC. It saves the lowest geometry."""

    def __init__(self, job: Job, springs: Springs, x: Array, guess: Array | None, care: Care) -> None:
        frame = Molecule()
        frame.elem, frame.xyzs = job.symbols, [x * BOHR]
        frame.build_topology()
        super().__init__(frame)
        self.job, self.springs, self.care, self.x = job, springs, care, x
        self.lowest, self.force = np.inf, np.inf
        self.state: State = job.ground_state(x, care) if guess is None else job.level.solve(job.molecule(x), guess, care)
        self.gradient = np.zeros_like(x)

    def calc_new(self, coords: Array, dirname: str) -> dict[str, Any]:
        x = coords.reshape(-1, 3)
        if abs(x - self.x).max() > 1e-8:
            self.x, molecule = x, self.job.molecule(x)
            guess = self.state.carried(molecule)
            del self.state
            self.state = self.job.level.solve(molecule, guess, self.care)
        self.gradient = self.state.gradient()
        strain, pull = self.springs.energy_and_gradient(x)
        energy, gradient = self.state.field.e_tot + strain, self.gradient.ravel() + pull
        self.force = float(abs(gradient).max())
        if energy < self.lowest or self.force < FORCE[self.care]:
            self.lowest = energy
            replace(LATEST, self.job.xyz(x))
        say(f"energy {energy:.7f}, largest force {self.force:.1e}")
        return {"energy": energy, "gradient": gradient}

    def descend(self, guide: Array | None, force: float, steps: int = MOST_STEPS) -> None:
        """The forces alone decide when to stop, since methyl groups and waters turn for many steps at no gain."""
        x, held = self.x, self.springs.coordinates
        internals = DelocalizedInternalCoordinates(self.M, build=False, connect=bool(held))
        for coordinate in held:
            internals.Prims.add(coordinate)
        internals.build_dlc(x.ravel())
        limits = OptParams(maxiter=steps, trust=0.1, tmax=0.2, convergence_gmax=force / 10)
        with tempfile.TemporaryDirectory() as scratch:
            search = Optimizer(x.ravel(), self.M, internals, self, scratch, limits, print_info=False)
            search.calcEnergyForce()
            search.prepareFirstStep()
            known = internals.calcHess(x.ravel(), np.zeros(x.size), self.springs.hessian(x) + (0 if guide is None else guide))
            values, vectors = np.linalg.eigh(known + search.H if guide is None else known)
            # A free model must find the minima of its softest rotors too.
            search.H = vectors * np.maximum(abs(values), 2e-3 if held else 3e-4) @ vectors.T
            while self.force >= force and search.state not in (OPT_STATE.CONVERGED, OPT_STATE.FAILED):
                search.step()
                if search.state == OPT_STATE.NEEDS_EVALUATION:
                    search.calcEnergyForce()
                    search.evaluateStep()


def optimise(job: Job, springs: Springs, x: Array, guide: Array | None) -> Surface:
    """A coarse grid finds the minimum, and the Hessian's grid confirms it."""
    coarse = Surface(job, springs, x, None, Care.SEARCH)
    coarse.descend(guide, FORCE[Care.SEARCH])
    x, guess = coarse.x, coarse.state.carried(job.molecule(coarse.x))
    del coarse.state
    return converged(Surface(job, springs, x, guess, Care.HESSIAN), guide)


def settle(job: Job, springs: Springs, x: Array, guess: Array, hessian: Array) -> Surface:
    """From beside a saddle point. The errors of the coarse grid are as large as a rotor's barrier, and would lead back to it."""
    fine = Surface(job, springs, x, guess, Care.HESSIAN)
    fine.descend(hessian, ROTOR_FORCE, ROTOR_STEPS)
    return converged(fine, hessian)


def converged(fine: Surface, guide: Array | None) -> Surface:
    fine.descend(guide, FORCE[Care.HESSIAN])
    if fine.force >= FORCE[Care.HESSIAN]:
        raise RuntimeError(f"the geometry has not converged. Another run goes on from {LATEST}.")
    return fine
