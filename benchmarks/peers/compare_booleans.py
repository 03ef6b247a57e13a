"""Times a boolean on large meshes beside Manifold, and prints a Markdown table.

Each IFC file holds one element with openings, all of them triangulated face sets without placements, the host's first.
"""

import argparse
import ast
import json
import re
import subprocess
import tempfile
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

import numpy as np
from manifold3d import Manifold, Mesh64, OpType

PROGRAM = Path(__file__).resolve().parents[2] / "build" / "ifckernel"


def read_meshes(model: Path) -> list[Mesh64]:
    text = model.read_text()
    points = dict(re.findall(r"#(\d+)=IFCCARTESIANPOINTLIST3D\((\(\(.*?\)\))", text))
    return [
        Mesh64(np.array(ast.literal_eval(points[key])), np.array(ast.literal_eval(corners), dtype=np.uint64) - 1)
        for key, corners in re.findall(r"=IFCTRIANGULATEDFACESET\(#(\d+),[^(]*(\(\(.*?\)\))", text)
    ]


def subtract(meshes: list[Mesh64]) -> Manifold:
    """From arrays to arrays."""
    result = Manifold.batch_boolean([Manifold(mesh) for mesh in meshes], OpType.Subtract)
    result.to_mesh64()
    return result


def seconds(work: Callable[[], object]) -> float:
    return median(timeit.repeat(work, number=1, repeat=7))


def our_volume(model: Path, scratch: Path) -> float:
    subprocess.run([PROGRAM, "measure", model, "--output", scratch / "quantities.json", "--quiet"], check=True)
    return float(json.loads((scratch / "quantities.json").read_text())["models"][0]["elements"][0]["volume"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="+", type=Path)
    print("| triangles | ifckernel, IFC to GLB | Manifold | ratio | the volumes differ by |\n|--:|--:|--:|--:|--:|")
    for model in parser.parse_args().models:
        meshes = read_meshes(model)
        with tempfile.TemporaryDirectory() as scratch:
            command = [PROGRAM, "convert", model, Path(scratch, "out.glb"), "--quiet"]
            ours = seconds(partial(subprocess.run, command, check=True))
            difference = abs(our_volume(model, Path(scratch)) / subtract(meshes).volume() - 1)
        theirs = seconds(partial(subtract, meshes))
        triangles = sum(len(mesh.tri_verts) for mesh in meshes)
        print(f"| {triangles:,} | {ours:.3f} s | {theirs:.3f} s | {ours / theirs:.2f} | {difference:.0e} |")


if __name__ == "__main__":
    main()
