"""Runs the commands of docs/recipes.md as they stand, and holds the results to the cottage's dimensions."""

import math
import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from consumers import read_3mf, volume_of_tetrahedra
from mesh_files import box, is_manifold, read_ascii_stl, volume

ROOT = Path(__file__).resolve().parents[2]

HOUSE = 8 * 6 * (3 + 2 / 2)
ROOF = 8.6 * 6.6 * 0.25
CHIMNEY = math.pi * 0.3**2 * (5.5 - 4.25)  # Above the roof, whose top is 4.25 m high at its axis.
REVEALS = 0.1 * (1 * 2.1 + 2 * 1.2 * 1.2)
ENVELOPE = HOUSE + ROOF + CHIMNEY - REVEALS


@pytest.fixture
def follow(program, tmp_path):
    def run(title):
        (section,) = [
            text for text in (ROOT / "docs" / "recipes.md").read_text().split("\n## ") if text.startswith(title)
        ]
        (tmp_path / "examples").symlink_to(ROOT / "examples")
        path = os.pathsep.join([str(program.parent), str(Path(sys.executable).parent), os.environ["PATH"]])
        commands = "".join(re.findall(r"```sh\n(.*?)```", section, re.DOTALL))
        done = subprocess.run(
            ["bash", "-ec", commands], cwd=tmp_path, env=os.environ | {"PATH": path}, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        assert "warning:" not in done.stderr
        return tmp_path

    return run


def test_printing_a_house(follow):
    folder = follow("Print a house")
    unit, (house,) = read_3mf(folder / "cottage.3mf")
    assert (unit, house.is_manifold, len(house.colors)) == ("MilliMeter", True, 5)
    assert box(house.triangles) == pytest.approx([-3, -3, 0, 83, 63, 55])
    assert volume(house.triangles) == pytest.approx(ENVELOPE * 10**3, rel=1e-4)
    assert [rooms.is_manifold for rooms in read_3mf(folder / "rooms.3mf")[1]] == [True]


def test_a_volume_mesh(follow):
    folder = follow("A volume mesh")
    for name in ("from-step.msh", "from-stl.msh"):
        assert volume_of_tetrahedra(folder / name) == pytest.approx(ENVELOPE * 1e9, rel=1e-4)


def test_a_wind_study(follow):
    patches = read_ascii_stl(follow("The input of a wind study") / "constant" / "triSurface" / "cottage.stl")
    types = [name.split("-")[0] for name in patches]
    assert (types.count("IfcWindow"), types.count("IfcRoof"), types.count("IfcFurniture")) == (2, 1, 0)
    surface = np.concatenate(list(patches.values()))
    assert is_manifold(surface)
    assert volume(surface) == pytest.approx(ENVELOPE, rel=1e-4)
