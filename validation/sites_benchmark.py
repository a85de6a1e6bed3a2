#!/usr/bin/env python3
"""Times the search for a stored site, and the catalogue, in a library of 5,000 whole sites.

Usage: sites_benchmark.py ENTRY
ENTRY is a small structure with a zinc on four cysteines, such as 6G99. The library holds copies of the model of that site,
and a tenth of them or all are filed under zinc. The baseline is the same build with a library of one site.
It needs AmberTools and Chromium, and exits with 1 if the search takes a second.
"""

import os
import sqlite3
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HOME = Path(__file__).resolve().parent.parent
MODEFORGE = os.environ.get("MODEFORGE", HOME / "modeforge")
SIZE = 5000
STRIDE = 1000
LINKS = {"compound": "id", "calculation": "id compound_id", "site": "id calculation_id", "term": "id calculation_id site_id"}


def seconds(*command: str | Path, repeats: int = 1) -> float:
    times = []
    for _ in range(repeats):
        start = time.monotonic()
        subprocess.run(command, check=True, capture_output=True)
        times.append(time.monotonic() - start)
    return min(times)


def fill(file: Path, copies: range) -> None:
    """Adds copies of the library's first entry, each under an id of its own."""
    with sqlite3.connect(file) as db:
        (entry,) = db.execute("SELECT entry FROM calculation WHERE id = 1").fetchone()
        for copy in copies:
            for table, links in {**LINKS, "history": ""}.items():
                values = [
                    f"{name} + {copy * STRIDE}"
                    if name in links.split()
                    else f"replace({name}, :old, :new)"
                    if "CHAR" in kind or kind == "TEXT"
                    else name
                    for _, name, kind, *_ in db.execute(f"PRAGMA table_info({table})")
                ]
                first = f"id < {STRIDE}" if links else "entry = :old"
                db.execute(
                    f"INSERT INTO {table} SELECT {', '.join(values)} FROM {table} WHERE {first}",
                    {"old": entry, "new": f"{copy:016x}"},
                )


def main() -> int:
    with tempfile.TemporaryDirectory() as scratch:
        library, page = Path(scratch, "group.db"), Path(scratch, "catalogue.html")
        seconds(
            MODEFORGE,
            "parameterize",
            HOME / "libraries/dft/zn-sme-4.json",
            "-o",
            f"{scratch}/fit",
            "--store",
            "--library",
            library,
        )
        build: tuple[str | Path, ...] = (
            MODEFORGE,
            "build",
            sys.argv[1],
            "-o",
            f"{scratch}/built",
            "--force",
            "--library",
            library,
        )
        fill(library, range(1, 2))
        baseline = seconds(*build, repeats=2)
        print(f"`build` with one stored site takes {baseline:.1f} s.\n")
        print("| sites of its kind, among 5,000 | further time (s) | ratio |\n|--:|--:|--:|")
        fill(library, range(2, SIZE))
        further = []
        for alike in (SIZE, SIZE // 10):
            with sqlite3.connect(library) as db:
                db.execute("UPDATE site SET metal = 'Cd' WHERE id > ?", (alike * STRIDE,))
            further.append(seconds(*build, repeats=2) - baseline)
            print(f"| {alike:,} | {further[-1]:.1f} | {1 + further[-1] / baseline:.2f} |")
        written = seconds(MODEFORGE, "library", "report", "--db", library, "-o", page)
        opened = seconds("chromium", "--headless", "--no-sandbox", f"--screenshot={scratch}/page.png", page.as_uri())
        print(f"\nIts catalogue of {page.stat().st_size / 1e6:.0f} MB is written in {written:.0f} s.")
        print(f"Chromium starts and shows it in {opened:.1f} s.")
    return int(further[-1] >= 1)


if __name__ == "__main__":
    sys.exit(main())
