#!/usr/bin/env python3
"""Asks whether `modeforge build` gives the right molecule, for the figures of docs/build-results.md.

Usage: right_molecule.py chemistry|stored|recover|pka REFERENCE OUTPUT ENTRY...

chemistry  judges each built entry with chemistry.py, in the folder REFERENCE.
stored     counts the sites that find a whole site in the library that ships. It reads no REFERENCE.
recover    builds each atomic-resolution entry as it is and blurred, and scores both with recover.py, in that folder.
pka        compares the built states at pH 7 with the measured pKa values of the file REFERENCE, which is PKAD's table.

Each ends in the rows of its table. An ENTRY is a PDB file, or a list of codes in validation/entries, whose files CODE.pdb lie in
$ENTRIES. One that OUTPUT already has is not built again.
"""

import csv
import gzip
import json
import os
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path
from typing import Any

MODEFORGE = os.environ.get("MODEFORGE", str(Path(__file__).resolve().parent.parent / "modeforge"))

# A structure cannot tell these. Each metal gets its commonest state, unless a group that the entry has speaks for another.
USUAL_STATES = {"FE": 3.0, "CU": 2.0, "MN": 2.0, "CO": 2.0, "NI": 2.0, "MO": 6.0}
STATES_BY_GROUP = {"SF4": ("FE", 2.5), "CMO": ("FE", 2.0), "OXY": ("FE", 2.0), "FE2": ("FE", 2.0), "CU1": ("CU", 1.0)}
PARTS_TO_REMOVE = {"1ogp": "B:,C:,D:,E:,F:", "2c9e": "PID,DGD"}

# The name of the state with the proton, and PROPKA's model value.
TITRATING = {"ASP": ("ASH", 3.8), "GLU": ("GLH", 4.5), "HIS": ("HIP", 6.5), "CYS": ("CYS", 9.0), "LYS": ("LYS", 10.5)}
PH = 7.0


def name(entry: Path) -> str:
    return entry.name.split(".")[0]


def options(entry: Path) -> list[str]:
    raw = entry.read_bytes()
    text = (gzip.decompress(raw) if entry.suffix == ".gz" else raw).decode("latin-1")
    groups = [line for line in text.splitlines() if line.startswith("HETATM")]
    elements, residues = {line[76:78].strip() for line in groups}, {line[17:20].strip() for line in groups}
    states = USUAL_STATES | dict(state for group, state in STATES_BY_GROUP.items() if group in residues)
    given = [f"--oxidation-state={metal.capitalize()}={state:g}" for metal, state in states.items() if metal in elements]
    return given + ([f"--remove={PARTS_TO_REMOVE[name(entry)]}"] if name(entry) in PARTS_TO_REMOVE else [])


def build(entry: Path, folder: Path, *more: str) -> dict[str, Any] | None:
    result = folder / "result.json"
    if not result.exists():
        command = [MODEFORGE, "build", str(entry), "-o", str(folder), *options(entry), *more]
        run = subprocess.run(command, capture_output=True, text=True, check=False)
        if run.returncode not in (0, 3):
            print(f"{name(entry)} was refused: {' '.join(run.stderr.split('error: ')[-1].split())}")
            return None
    found: dict[str, Any] = json.loads(result.read_text())
    return found


def judge(script: Path, *arguments: object) -> Any:
    command = ["/usr/bin/python3", "-B", str(script), *map(str, arguments)]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout or "null")


def system(folder: Path) -> list[Path]:
    return [folder / "system.prmtop", folder / "system.inpcrd"]


def chemistry(tools: Path, output: Path, entries: list[Path]) -> None:
    counts: Counter[str] = Counter()
    for entry in entries:
        if result := build(entry, output / name(entry)):
            found = judge(tools / "chemistry.py", entry, *system(output / name(entry)))
            print(name(entry), result["verdict"], {key: value for key, value in found.items() if value})
            good = result["verdict"] == "good"
            counts.update({"pass": int(found["right"]), "good": int(good), "good, but fail": int(good and not found["right"])})
    print(f"| {len(entries)} | {counts['pass']} | {counts['good']} | {counts['good, but fail']} |")


def stored(_: Path, output: Path, entries: list[Path]) -> None:
    """The like sites of one entry count once, or a large oligomer would decide the figure."""
    kinds: Counter[str] = Counter()
    for entry in entries:
        result = build(entry, output / name(entry))
        sites = {(kind_of(site), site["source"]["kind"]) for site in result["sites"]} if result else set()
        print(name(entry), *(f"{kind} is {source};" for kind, source in sorted(sites)), flush=True)
        kinds.update(source for _, source in sites)
    print(f"| {len(entries)} | {kinds.total()} | {kinds['stored']} |")


def kind_of(site: dict[str, Any]) -> str:
    """Its metals, and the element and the residue of each donor."""
    donors = sorted(f"{bond['donor'][0]}({bond['donor'].split()[2]})" for bond in site["bonds"])
    return " ".join([*(metal["metal"].split()[0] for metal in site["metals"]), *donors])


def recover(tools: Path, output: Path, entries: list[Path]) -> None:
    for entry in entries:
        blurred = output / f"{name(entry)}.blurred.pdb"
        judge(tools / "recover.py", "blur", entry, blurred)
        cells = []
        for kind, given in (("blurred", blurred), ("sharp", entry)):
            folder = output / f"{name(entry)}-{kind}"
            errors = build(given, folder, "--solvate") and judge(tools / "recover.py", "score", entry, *system(folder))
            cells.append(f"{errors['lengthError']:.3f} Å, {errors['angleError']:.1f}°" if errors else "refused")
        print("|", " | ".join([name(entry).upper(), *cells]), "|", flush=True)


def pka(table: Path, output: Path, entries: list[Path]) -> None:
    """A residue counts once, with the mean of its measurements. One that a metal or the file settles is left out."""
    measured: dict[tuple[str, str, str], list[float]] = {}
    for row in csv.DictReader(table.read_text().splitlines()):
        if (row["Res Name"] or "").upper() in TITRATING and (row["Expt. pKa"] or "").replace(".", "", 1).isdigit():
            key = (row["PDB ID"].upper(), row["Res Name"].upper(), f"{row['Chain']}:{row['Res ID']}")
            measured.setdefault(key, []).append(float(row["Expt. pKa"]))
    counts: Counter[str] = Counter()
    for entry in entries:
        result = build(entry, output / name(entry))
        decided = {row["subject"]: row for row in result["decisions"] if row["option"] == "--state"} if result else {}
        for (code, residue, place), values in measured.items():
            decision = decided.get(f"{residue} {place}", {"outcome": residue, "reason": ""})
            if result and code == name(entry).upper() and not re.search(" binds |hydrogens in the file", decision["reason"]):
                with_proton, model = TITRATING[residue]
                value = sum(values) / len(values)
                for group in ["all"] + ["a unit or more from the pH"] * (abs(value - PH) >= 1):
                    counts[f"{group}: residues"] += 1
                    counts[f"{group}: wrong as built"] += (decision["outcome"] == with_proton) != (value > PH)
                    counts[f"{group}: wrong by model values"] += (model > PH) != (value > PH)
        counts["entries built"] += result is not None
    print(f"{counts['entries built']} entries were built.")
    for group in ("all", "a unit or more from the pH"):
        cells = (counts[f"{group}: {what}"] for what in ("residues", "wrong as built", "wrong by model values"))
        print("|", " | ".join([group, *map(str, cells)]), "|")


def files(entry: Path) -> list[Path]:
    if entry.suffix != ".txt":
        return [entry]
    codes = re.sub("#.*", "", entry.read_text()).split()
    return [Path(os.environ.get("ENTRIES", "."), f"{code}.pdb") for code in codes]


if __name__ == "__main__":
    steps = {"chemistry": chemistry, "stored": stored, "recover": recover, "pka": pka}
    if len(sys.argv) < 5 or sys.argv[1] not in steps:
        sys.exit(__doc__)
    Path(sys.argv[3]).mkdir(parents=True, exist_ok=True)
    steps[sys.argv[1]](Path(sys.argv[2]), Path(sys.argv[3]), [file for entry in sys.argv[4:] for file in files(Path(entry))])
