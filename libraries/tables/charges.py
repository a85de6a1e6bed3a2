#!/usr/bin/env python3
"""Learns from the library's DFT potentials how charge flows in a metal site, and writes the program's table of that.

Usage: charges.py
It needs antechamber, and prints the error of each biological site's potential with that site left out. It exits with 1 if the
median is more than 1.5 times the error of the site's own fitted charges.

The model is that of ChargeFlow.java, whose comment explains it. The ligands start from AM1-BCC charges, and water from TIP3P's.
"""

import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import connected_components, shortest_path
from scipy.special import erf

Array = NDArray[Any]
Terms = dict[str, float]

LIBRARIES = Path(__file__).resolve().parents[1]
RESOURCES = LIBRARIES.parent / "src/main/resources/org/modeforge"
KCAL, BOHR = 627.5095, 0.529177
RADII = {
    row.split()[0]: float(row.split()[3]) for row in (RESOURCES / "chem/elements.tsv").read_text().splitlines() if row[0] != "#"
}
# Pauling's electronegativities, as the Chemistry Development Kit gives them to the program.
METALS = {
    "Na": 0.93, "Mg": 1.31, "Al": 1.61, "K": 0.82, "Ca": 1.0, "Ti": 1.54, "V": 1.63, "Cr": 1.66, "Mn": 1.55, "Fe": 1.83,
    "Co": 1.88,
    "Ni": 1.91, "Cu": 1.9, "Zn": 1.65, "Sr": 0.95, "Y": 1.22, "Zr": 1.33, "Nb": 1.6, "Mo": 2.16, "Ru": 2.2, "Rh": 2.28, "Pd": 2.2,
    "Cd": 1.69, "In": 1.78, "Ba": 0.89, "La": 1.1, "Hf": 1.3, "Ta": 1.5, "W": 2.36, "Re": 1.9, "Os": 2.2, "Ir": 2.2, "Pt": 2.28,
    "Au": 2.54, "Hg": 2.0, "Bi": 2.02,
}  # fmt: skip
# By formula. Other ligands are neutral.
ANIONS = {
    "Cl1": -1, "H1O1": -1, "H1S1": -1, "C1N1": -1, "C1H3": -1, "C1H3S1": -1, "C1H1O2": -1, "C1H4N1O2S1": -1, "C2H6O4P1": -1,
    "H2O4P1": -1, "H1O4P1": -2, "O1": -2, "S1": -2, "C2H2S2": -2, "C20H12N4": -2, "C20H14N4": -2, "H2O7P2": -2, "C1H3O7P2": -3,
    "H1O7P2": -3,
}  # fmt: skip
WATER_HYDROGEN = 0.417
WIDTHS = {True: 1.2, False: 1.9}  # bohr, of hydrogen and of other atoms
# Each factor's expected value and spread, by the first two words of its name.
PRIORS = {
    "resistance bond": (-1.5, 2), "resistance elements": (0, 0.1), "resistance atoms": (0, 0.07), "resistance dative": (-1, 2),
    "resistance donor": (0, 0.1), "resistance kind": (0, 0.05), "resistance metal": (0, 0.05), "resistance stretch": (0, 0.2),
    "resistance electronegativity": (0, 0.2), "drive atoms": (0, 0.015), "drive dative": (0, 0.5), "drive donor": (0, 0.06),
    "drive kind": (0, 0.03), "drive metal": (0, 0.012), "drive pair": (0, 0.006), "drive electronegativity": (0, 0.09),
    "drive stretch": (0, 0.06), "drive state": (0, 0.09), "drive share": (0, 0.06), "drive charge": (0, 0.06),
    "drive potential": (0, 0.15), "hardness atom": (-2.5, 2), "hardness element": (0, 0.1), "coulomb all": (0, 0.05),
}  # fmt: skip
POINTS_THAT_COUNT = 60  # of a potential, whose thousands of points are far from independent
WORST_RATIO = 1.5
KINDS = (
    "fitted to the site's own potential",
    "learnt, with the site left out",
    "from Pauling's rule for the ionic part of a bond",
)


def ligand_charges(symbols: list[str], x: Array, charge: int) -> Array:
    if len(symbols) == 1 or set(symbols) == {"O", "H"}:
        hydrogens = np.array(symbols) == "H"
        return np.where(hydrogens, WATER_HYDROGEN, charge - WATER_HYDROGEN * hydrogens.sum())
    with tempfile.TemporaryDirectory() as folder:
        rows = (
            f"HETATM{i:5d} {symbol + str(i):<4} LIG     1    {a:8.3f}{b:8.3f}{c:8.3f}{symbol:>24}\n"
            for i, (symbol, (a, b, c)) in enumerate(zip(symbols, x, strict=True), 1)
        )
        Path(folder, "in.pdb").write_text("".join(rows))
        options = f"-i in.pdb -fi pdb -o out.mol2 -fo mol2 -c bcc -nc {charge} -dr no -ek maxcyc=0"
        subprocess.run(["antechamber", *options.split()], cwd=folder, capture_output=True, check=True)
        atoms = Path(folder, "out.mol2").read_text().split("@<TRIPOS>")[2].splitlines()[1:]
    charges = np.array([float(row.split()[-1]) for row in atoms])
    return np.array(charges + (charge - charges.sum()) / len(charges))


class Site:
    """A calculation with its potential, and the terms that the model has for it."""

    def __init__(self, result: Path) -> None:
        job = json.loads(result.read_text())
        self.name, self.symbols = result.stem, job["molecule"]["symbols"]
        x = np.reshape(job["molecule"]["geometry"], (-1, 3))
        self.weight = 1 if result.parent.name == "dft" else 0.5
        self.metal = np.isin(self.symbols, list(METALS))
        distance = np.linalg.norm(x[:, None] - x, axis=2) + np.eye(len(x))
        radii = np.array([RADII[symbol] for symbol in self.symbols])
        self.stretch = distance * BOHR - radii[:, None] - radii
        self.apart = shortest_path((self.stretch < 0.3) & ~self.metal & ~self.metal[:, None], directed=False)
        reach = np.array([{"C": 0.15, "H": -1, "P": 0.2}.get(symbol, 0.6) for symbol in self.symbols])
        self.dative = np.argwhere((self.stretch < reach) & ~self.metal & self.metal[:, None])
        self.start = self.free_charges(x * BOHR, job["molecule"]["molecular_charge"])
        widths = np.array([WIDTHS[symbol == "H"] for symbol in self.symbols])
        sharpness = 1 / np.hypot(widths[:, None], widths)
        self.coulomb = erf(sharpness * distance) / distance
        np.fill_diagonal(self.coulomb, 2 / np.sqrt(np.pi) * sharpness.diagonal())
        self.inner = (self.coulomb * (np.isfinite(self.apart) & ~self.metal)) @ self.start
        self.averaging = self.equivalent() / self.equivalent().sum(axis=1)
        rows = np.loadtxt(result.with_suffix(".esp"), skiprows=1 + len(x))
        self.inverse, self.potential = KCAL / np.linalg.norm(rows[:, None, 1:] - x, axis=2), KCAL * rows[:, 0]
        self.orthogonal, self.triangle = np.linalg.qr(self.inverse)
        self.projected = self.potential @ self.orthogonal
        # The program's own fit allows a tenth more than the best one in which equivalent atoms share a charge.
        self.own = 1.1 * self.error(self.averaging @ np.linalg.lstsq(self.inverse @ self.averaging, self.potential, 1e-10)[0])

    def free_charges(self, x: Array, total: int) -> Array:
        start, parts = np.zeros(len(x)), connected_components(self.apart == 1)[1]
        for part in set(parts[~self.metal]):
            own = [self.symbols[atom] for atom in np.flatnonzero(parts == part)]
            formula = "".join(f"{symbol}{count}" for symbol, count in sorted(Counter(own).items()))
            start[parts == part] = ligand_charges(own, x[parts == part], ANIONS.get(formula, 0))
        start[self.metal] = (total - start.sum()) / self.metal.sum()
        return start

    def equivalent(self) -> Array:
        bonded = self.apart == 1
        bonded[tuple(self.dative.T)] = bonded[tuple(self.dative.T[::-1])] = True
        colours = np.unique(self.symbols, return_inverse=True)[1]
        for _ in range(8):
            counts = bonded @ np.eye(len(colours))[colours]
            colours = np.unique(np.column_stack([colours, counts]), axis=0, return_inverse=True)[1].ravel()
        return np.array(colours[:, None] == colours)

    def error(self, charges: Array) -> float:
        return float(np.sqrt(np.mean((self.inverse @ charges - self.potential) ** 2)))

    def atom_type(self, atom: int) -> str:
        return f"{self.symbols[atom]}{(self.apart[atom] == 1).sum()}"

    def kind(self, donor: int) -> str:
        hydrogens = sum(self.symbols[atom] == "H" for atom in np.flatnonzero(self.apart[donor] == 1))
        return f"{self.atom_type(donor)}h{hydrogens}{'-' * int(self.start[self.apart[donor] <= 2].sum() < -0.5)}"

    def bonds(self) -> list[tuple[int, int, Terms, Terms]]:
        """The atom that gains and the one that loses, with the terms of the logarithm of the resistance, and of the drive."""
        bonds = []
        for pair in np.argwhere(np.tril(self.apart == 1)):
            first, second = sorted(pair, key=self.atom_type)
            types = f"{self.atom_type(first)}-{self.atom_type(second)}"
            elements = "-".join(sorted(self.symbols[atom] for atom in pair))
            polar = float(self.atom_type(first) != self.atom_type(second))
            drive = {f"atoms {types}": polar}
            bonds.append((first, second, {"bond": 1.0, f"elements {elements}": 1, f"atoms {types}": 1}, drive))
        for metal, donor in self.dative:
            symbol, element, state = self.symbols[metal], self.symbols[donor], self.start[metal]
            both = {"dative": 1, f"donor {element}": 1, f"kind {self.kind(donor)}": 1, f"metal {symbol}": 1}
            shared = {**both, "electronegativity": METALS[symbol] - 1.6, "stretch": self.stretch[metal, donor]}
            drive = {f"pair {symbol}-{element}": 1, "state": state - 2, "share": state / (self.dative[:, 0] == metal).sum()}
            drive |= {"charge": self.start[donor], "potential": self.inner[donor]}
            bonds.append((donor, metal, shared, shared | drive))
        return bonds

    def terms(self) -> dict[str, list[Terms]]:
        elements = np.where(self.metal, "metal", self.symbols)
        return {
            "resistance": [bond[2] for bond in self.bonds()],
            "drive": [bond[3] for bond in self.bonds()],
            "hardness": [{"atom": 1, f"element {element}": 1} for element in elements],
            "coulomb": [{"all": 1}],
        }

    def by_electronegativity(self) -> Array:
        """For comparison: each bond carries back the share of the oxidation state that is not ionic by Pauling's rule."""
        charges = self.start.copy()
        for metal, donor in self.dative:
            gap = METALS[self.symbols[metal]] - {"C": 2.55, "N": 3.04, "O": 3.44, "S": 2.58, "Cl": 3.16}[self.symbols[donor]]
            moved = self.start[metal] / (self.dative[:, 0] == metal).sum() * np.exp(-(gap**2) / 4)
            moved, near = min(moved, 0.2) if self.kind(donor) == "O2h2" else moved, np.flatnonzero(self.apart[donor] == 1)
            charges[metal] -= moved
            charges[donor] += moved / 2 if len(near) else moved
            charges[near] += moved / 2 / max(1, len(near))
        return charges


class Model:
    """One site's charges as a function of the factors."""

    def __init__(self, site: Site, names: list[str]) -> None:
        self.site = site
        self.flow = np.array([np.eye(len(site.start))[bond[0]] - np.eye(len(site.start))[bond[1]] for bond in site.bonds()]).T
        self.resistance, self.drive, self.hardness, self.coulomb = (
            np.array([[terms.get(name.removeprefix(part + " "), 0) for name in names] for terms in rows], dtype=float)
            for part, rows in site.terms().items()
        )

    def charges(self, factors: Array) -> tuple[Array, Array]:
        """With their derivatives by the factors."""
        site, flow = self.site, self.flow
        resistance, hardness, scale = (np.exp(part @ factors) for part in (self.resistance, self.hardness, self.coulomb))
        outer = site.coulomb @ site.start - site.inner
        inverse = np.linalg.inv(np.diag(resistance) + flow.T @ (scale * site.coulomb + np.diag(hardness)) @ flow)
        moved = -inverse @ (self.drive @ factors + scale * flow.T @ outer)
        shift = flow @ moved
        slopes = (
            self.drive + self.resistance * (resistance * moved)[:, None] + flow.T @ (self.hardness * (hardness * shift)[:, None])
        )
        slopes += (scale * flow.T @ (site.coulomb @ shift + outer))[:, None] * self.coulomb
        return site.averaging @ (site.start + shift), -site.averaging @ flow @ inverse @ slopes

    def misfit(self, factors: Array) -> tuple[Array, Array]:
        site, (charges, slopes) = self.site, self.charges(factors)
        weight = site.weight * np.sqrt(POINTS_THAT_COUNT / len(site.potential)) / max(site.own, 1)
        return weight * (site.triangle @ charges - site.projected), weight * site.triangle @ slopes


def fit(models: list[Model], priors: Array, start: Array, steps: int) -> Array:
    """The likeliest factors, by Levenberg and Marquardt's method."""

    def misfit(factors: Array) -> tuple[Array, Array]:
        parts = [((factors - priors[0]) / priors[1], np.diag(1 / priors[1])), *(model.misfit(factors) for model in models)]
        return np.concatenate([part[0] for part in parts]), np.concatenate([part[1] for part in parts])

    factors, damping, (errors, slopes) = start, 1.0, misfit(start)
    for _ in range(steps):
        trial = factors - np.linalg.solve(slopes.T @ slopes + damping * np.diag(priors[1] ** -2), slopes.T @ errors)
        tried = misfit(trial)
        if tried[0] @ tried[0] < errors @ errors:
            factors, damping, (errors, slopes) = trial, damping / 3, tried
        else:
            damping = 5 * damping + 1
    return factors


def main() -> int:
    biological, others = (
        [Site(esp.with_suffix(".json")) for esp in sorted(LIBRARIES.glob(f"{folder}/*.esp"))] for folder in ("dft", "complexes")
    )
    sites = biological + others
    used = ((part, terms) for site in sites for part, rows in site.terms().items() for terms in rows)
    names = sorted({f"{part} {name}" for part, terms in used for name, value in terms.items() if value})
    priors = np.array([PRIORS[" ".join(name.split()[:2])] for name in names], dtype=float).T
    models = [Model(site, names) for site in sites]
    factors = fit(models, priors, priors[0], 150)
    head = (
        f"# The factors of ChargeFlow, in atomic units. libraries/tables/charges.py fitted them to {len(sites)} DFT potentials.\n"
    )
    rows = (f"{name}\t{factor:.5f}\n" for name, factor in zip(names, factors, strict=True))
    (RESOURCES / "charges/flow.tsv").write_text(head + "".join(rows))
    errors = []
    for model in models[: len(biological)]:
        site, charges = model.site, model.charges(fit([other for other in models if other is not model], priors, factors, 15))[0]
        errors.append([site.own, site.error(charges), site.error(site.by_electronegativity())])
        print(f"{site.name:34}", *(f"{error:6.2f}" for error in errors[-1]), f"  metal {charges[site.metal][0]:5.2f}")
    ratios = np.array(errors) / np.array(errors)[:, :1]
    for kind, error, ratio in zip(KINDS, np.transpose(errors), ratios.T, strict=True):
        print(f"| {kind} | {np.median(error):.2f} | {np.median(ratio):.2f} | {ratio.max():.1f} |")
    return int(np.median(ratios[:, 1]) > WORST_RATIO)


if __name__ == "__main__":
    sys.exit(main())
