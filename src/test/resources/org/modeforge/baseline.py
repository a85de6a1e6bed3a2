"""Runs the reference tools on many QM files in one process, and prints their constants as JSON.

Usage: baseline.py TOOLS local|seminario FILE...
"""
import contextlib
import io
import itertools
import json
import runpy
import sys

tools, kind, *files = sys.argv[1:]
sys.path.insert(0, tools)
import vib


def local(file):
    sys.argv = ['eigen_baseline.py', file]
    with contextlib.redirect_stdout(io.StringIO()) as out:
        runpy.run_path(tools + '/eigen_baseline.py')
    return {atoms: float(k) for atoms, k in map(str.split, out.getvalue().splitlines())}


def seminario(file):
    z, x, h = vib.read(file)
    bonds = vib.bonds_of(z, x)
    near = vib.neighbours(len(z), bonds)
    angles = [(i, j, k) for j in range(len(z)) for i, k in itertools.combinations(near[j], 2)]
    return {'-'.join(str(atom + 1) for atom in atoms): [vib.seminario(x, h, atoms), vib.seminario(x, h, atoms, near)]
            for atoms in bonds + angles}


results = {}
for name in files:
    # The tools do not read every file that looks like theirs.
    with contextlib.suppress(IndexError, KeyError, TypeError, ValueError, AttributeError, StopIteration, OSError):
        results[name] = {'local': local, 'seminario': seminario}[kind](name)
print(json.dumps(results))
