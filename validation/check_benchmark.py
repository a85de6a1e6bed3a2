#!/usr/bin/env python3
"""Times `check` on a long DCD file beside cpptraj, which only reads it, and exits with 1 past 1.5 times its time or 500 MB.

Usage: check_benchmark.py DIR [GIGABYTES]
DIR is a system that build has solvated. The trajectory repeats its first frame, and has 10 GB unless you give a size.
"""

import os
import struct
import subprocess
import sys
import tempfile
import time
from pathlib import Path

MODEFORGE = os.environ.get("MODEFORGE", Path(__file__).resolve().parent.parent / "modeforge")
FRAME_COUNT = 8  # its offset in a DCD file


def measured(*command: str | Path, script: str = "") -> tuple[float, float]:
    """Seconds, and the peak memory of its largest process in MB."""
    start = time.monotonic()
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    assert process.stdin
    process.stdin.write(script.encode())
    process.stdin.close()
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"This failed: {' '.join(map(str, command))}")
    return time.monotonic() - start, usage.ru_maxrss / 1024


def main() -> int:
    folder, size = Path(sys.argv[1]).resolve(), 1e9 * float(sys.argv[2] if sys.argv[2:] else 10)
    cpptraj = ("cpptraj", "-p", folder / "system.prmtop")
    with tempfile.TemporaryDirectory() as scratch:
        one, two, long = (Path(scratch, name) for name in ("one.dcd", "two.dcd", "long.dcd"))
        for copies, file in enumerate((one, two), 1):
            measured(*cpptraj, script=f"trajin {folder}/system.inpcrd\n" * copies + f"trajout {file}\nrun\nquit\n")
        head = bytearray(one.read_bytes())
        frame = two.read_bytes()[len(head) :]
        count = int(size / len(frame))
        struct.pack_into("<i", head, FRAME_COUNT, count)
        with long.open("wb") as out:
            out.write(head)
            for _ in range(count - 1):
                out.write(frame)
        os.sync()
        reading = f"trajin {long}\ndistance @1 @2\nrun\nquit\n"
        baseline = min(measured(*cpptraj, script=reading)[0] for _ in range(2))
        seconds, megabytes = measured(MODEFORGE, "check", folder, long)
    print(f"| {count} | {seconds:.1f} s | {megabytes:.0f} MB | {baseline:.1f} s | {seconds / baseline:.2f} |")
    return int(seconds > 1.5 * baseline or megabytes > 500)


if __name__ == "__main__":
    sys.exit(main())
