import math
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


def run(*command, status=0):
    done = subprocess.run(
        list(map(str, command)), capture_output=True, text=True, env={"PYTHONPATH": ROOT / "build/python"}, check=False
    )
    assert done.returncode == status, done.stderr
    return done.stdout


def example(name):
    return ROOT / "build" / "examples" / name


def figures(text):
    return {name: float(rest.split()[0]) for name, rest in (line.split(": ") for line in text.splitlines())}


def test_viewer_buffers_hold_repeated_geometry_once(pavilion):
    # Five columns, four posts and three panes are one mesh each; the roof has two colours.
    assert run(example("viewer_buffers"), pavilion) == f"{21 - 4 - 3 - 2} meshes, 22 draws\n"


def test_storey_section(pavilion):
    areas = figures(run(example("storey_section"), pavilion, 1.65))
    assert areas["Back wall"] == pytest.approx(0.3 * (8 - 3 * 1.2))
    assert areas["Column 1"] == pytest.approx(math.pi * (0.18 - 0.04 / 3) ** 2, rel=1e-5)


def test_opening_quantities(pavilion):
    assert figures(run(example("opening_quantities"), pavilion)) == {"Slot": pytest.approx(0.3 * 0.8 * 2.2)}


def test_regression_check(pavilion, tmp_path):
    assert run(example("regression_check"), pavilion, pavilion) == ""
    (tmp_path / "new.ifc").write_text(pavilion.read_text().replace("((3.7,0.,0.45))", "((3.7,0.1,0.45))"))
    assert run(example("regression_check"), pavilion, tmp_path / "new.ifc", status=1).startswith("Column 5 moved")


def test_upward_area(pavilion):
    areas = figures(run(sys.executable, ROOT / "examples" / "upward_area.py", pavilion))
    assert (areas["IfcCovering"], areas["IfcStair"]) == (9, 2.1)


def test_a_mesh_goes_to_trimesh_and_a_solid_to_ocp(cottage):
    assert "Back wall: 6.480 m3, watertight" in run(sys.executable, ROOT / "examples" / "to_trimesh.py", cottage)
    assert "Back wall: 6.480 m3 at a height of 1.650 m" in run(sys.executable, ROOT / "examples" / "to_ocp.py", cottage)
