#!/usr/bin/env python3
"""Measures the manual's tables of accuracy and speed again, and writes their rows into its pages.

Usage: validation/renew.py [TEXT...]
A table is marked by a comment above it, which holds the command that prints it as Markdown or CSV. It keeps its headings.
With TEXT, only the commands that contain it are run. All of them take some hours, and need what `.ci/run` installs.
$WORK is a folder for their files, by default target/renew. $ENTRIES has the PDB files of experiment/proteins.csv and of the lists
in entries, as CODE.pdb, and those of the PKAD database in its folder pkad.
"""

import csv
import os
import re
import subprocess
import sys
from pathlib import Path

HOME = Path(__file__).resolve().parent.parent
TABLE = re.compile(r"(?m)^<!-- renew: (.*) -->\n\n(\|.*\n\|[-:|]+\n)((?:\|.*\n)*)")


def rows(printed: str, columns: int) -> list[str]:
    lines = printed.splitlines()
    found = [line for line in lines if line.startswith("|")]
    rule = next((index for index, line in enumerate(found) if re.fullmatch(r"[-:|]+", line)), -1)
    table = found[rule + 1 :] or ["| " + " | ".join(cells) + " |" for cells in csv.reader(lines[1:])]
    return table if all(line.count("|") == columns + 1 for line in table) else []


def renewed(table: re.Match[str], failed: list[str]) -> str:
    command, heading = table[1], table[2]
    if sys.argv[1:] and not any(text in command for text in sys.argv[1:]):
        return table[0]
    print(command, flush=True)
    work = Path(os.environ.get("WORK", HOME / "target/renew")).resolve()
    work.mkdir(parents=True, exist_ok=True)
    # A script that misses its target exits with 1, and its figures count all the same.
    done = subprocess.run(["bash", "-c", command], cwd=HOME, env=os.environ | {"WORK": str(work)}, capture_output=True, text=True)
    found = rows(done.stdout, heading.split("\n")[0].count("|") - 1)
    if not found or "Traceback" in done.stderr:
        failed.append(f"{command}\n{done.stderr[-500:]}")
        return table[0]
    return f"<!-- renew: {command} -->\n\n{heading}" + "".join(line + "\n" for line in found)


def main() -> None:
    failed: list[str] = []
    for page in sorted(HOME.glob("docs/*.md")):
        text = page.read_text()
        for table in TABLE.finditer(text):
            new = renewed(table, failed)
            if new != table[0]:
                page.write_text(page.read_text().replace(table[0], new))
    if failed:
        sys.exit("These commands gave no table, so theirs stay as they were:\n" + "\n".join(failed))


if __name__ == "__main__":
    main()
