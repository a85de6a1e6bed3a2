#!/usr/bin/env python3
"""Sums up the table that proteins.py has written, for the manual."""

import csv
from pathlib import Path
from statistics import mean

TABLE = Path(__file__).resolve().parent.parent / "experiment/proteins-computed.csv"
KINDS = {"length": ("lengths (Å)", 3), "band": ("bands (cm⁻¹)", 0)}


def error(row: dict[str, str]) -> float:
    return abs(float(row["built"]) - float(row["value"]))


def main() -> None:
    with TABLE.open(newline="") as file:
        rows = list(csv.DictReader(file))
    for kind, (name, decimals) in KINDS.items():
        own = [row for row in rows if row["kind"] == kind]
        worst = max(own, key=error)
        figures = (f"{figure:.{decimals}f}" for figure in (mean(map(error, own)), error(worst)))
        print("| " + " | ".join([name, str(len(own)), *figures, worst["bond"] + " of " + worst["site"]]) + " |")


if __name__ == "__main__":
    main()
