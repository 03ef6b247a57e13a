#!/usr/bin/env python3
"""Times `compare` beside converting both models to GLB, for each model of a folder.

The new model is the old one unchanged, turned as a whole, or with each element shifted or turned on its own.
"""

import random
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

PROGRAM = Path(__file__).resolve().parent.parent / "build" / "ifckernel"
RUNS = 7
FIRST_NEW_ID = 900_000_000
PRODUCT = r"(IFC(?!REL|OPENING|SITE|BUILDING\(|BUILDINGSTOREY)\w+\(\s*'.{22}',[^;]*?,\s*)(#\d+)(,\s*#\d+,[^;#]*\);)"


def moved(text: str, edit: str) -> str:
    """Puts a new placement below each product's own, or above each placement that has none above it."""
    chance, added = random.Random(1), list[str]()
    unit = 1000 if re.search(r"LENGTHUNIT\.,\s*\.MILLI\.", text) else 1
    placements = set(re.findall(r"(#\d+)\s*=\s*IFC\w+PLACEMENT\(", text))

    def place(parent: str, shift: float, slope: float) -> str:
        a, b, c, d = (f"#{FIRST_NEW_ID + 4 * len(added) + k}" for k in range(4))
        added.append(
            f"{a}=IFCLOCALPLACEMENT({parent},{b});{b}=IFCAXIS2PLACEMENT3D({c},$,{d});"
            f"{c}=IFCCARTESIANPOINT(({shift * unit:f},0.,0.));{d}=IFCDIRECTION((1.,{slope:f},0.));\n"
        )
        return a

    def on_its_own(found: re.Match[str]) -> str:
        if found[2] not in placements:
            return found[0]
        slope = chance.uniform(0.01, 0.3) if edit == "each turned" else 0
        return found[1] + place(found[2], chance.uniform(0.01, 0.3), slope) + found[3]

    if edit == "whole turned":
        text = re.sub(r"(IFCLOCALPLACEMENT\(\s*)\$", lambda found: found[1] + place("$", 2.5, 0.3), text)
    elif edit != "unchanged":
        text = re.sub(PRODUCT, on_its_own, text)
    before, end, after = text.rpartition("ENDSEC")
    return before + "".join(added) + end + after


def best_seconds(*arguments: str | Path) -> float:
    def once() -> float:
        start = time.perf_counter()
        if subprocess.run([PROGRAM, *arguments], capture_output=True, check=False).returncode > 1:
            sys.exit(f"ifckernel failed on {arguments[1]}")
        return time.perf_counter() - start

    return min(once() for _ in range(RUNS))


def main() -> None:
    edits = ("unchanged", "whole turned", "each shifted", "each turned")
    print(f"| model | {' | '.join(edits)} |\n|---|{'--:|' * len(edits)}")
    with tempfile.TemporaryDirectory() as folder:
        new, glb = Path(folder, "new.ifc"), Path(folder, "out.glb")
        for old in sorted(Path(sys.argv[1]).glob("*.ifc")):
            ratios = []
            for edit in edits:
                new.write_text(moved(old.read_text("latin-1"), edit), "latin-1")
                converting = best_seconds("convert", old, glb) + best_seconds("convert", new, glb)
                ratios.append(f"{best_seconds('compare', old, new) / converting:.2f}")
            print(f"| {old.stem.rpartition('-')[0]} | {' | '.join(ratios)} |", flush=True)


if __name__ == "__main__":
    main()
