"""Times finding all clashes of a model, from file to answer on all cores, beside IfcOpenShell's tree.

Usage: build/venv/bin/python benchmarks/time_clashes.py MODEL
"""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom

PROGRAM = Path(__file__).resolve().parent.parent / "build" / "benchmarks" / "embedding"
TOLERANCE = 0.002  # As in that program.
Pairs = set[frozenset[str]]


def ours(path: str) -> Pairs:
    printed = subprocess.run([PROGRAM, "--clashes", path], capture_output=True, text=True, check=True).stdout
    return {frozenset(line.split()) for line in printed.splitlines()}


def theirs(path: str) -> Pairs:
    model, tree, elements = ifcopenshell.open(path), ifcopenshell.geom.tree(backend="opencascade.trianglebvh"), []
    left_out = ["IfcSpace", "IfcOpeningElement"]
    iterator = ifcopenshell.geom.iterator(ifcopenshell.geom.settings(), model, os.cpu_count(), exclude=left_out)
    has_more = iterator.initialize()
    while has_more:
        shape = iterator.get()
        tree.add_element(shape)
        elements.append(model.by_id(shape.id))
        has_more = iterator.next()
    clashes = tree.clash_intersection_many(elements, elements, tolerance=TOLERANCE, check_all=False)
    return {frozenset(str(side.get_argument(0)) for side in (clash.a, clash.b)) for clash in clashes}


def timed(find: Callable[[str], Pairs]) -> tuple[float, Pairs]:
    start = time.perf_counter()
    pairs = find(sys.argv[1])
    return time.perf_counter() - start, pairs


(our_seconds, our_pairs), (their_seconds, their_pairs) = timed(ours), timed(theirs)
print(f"ifckernel: {len(our_pairs)} clashes in {our_seconds:.2f} s")
print(f"IfcOpenShell {ifcopenshell.version}: {len(their_pairs)} in {their_seconds:.2f} s")
print(f"{their_seconds / our_seconds:.0f} times as fast; {len(our_pairs & their_pairs)} are found by both")
