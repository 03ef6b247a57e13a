import gc
import json
import math
import pickle
import signal
import subprocess
import sys
import threading
import time
import tomllib
from pathlib import Path

import ifckernel as ifk
import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def model(pavilion):
    return ifk.open(pavilion)


def test_meshes_are_views_that_outlive_the_model(pavilion):
    mesh = ifk.from_bytes(pavilion.read_bytes()).elements(include="IfcStair")[0].mesh()
    assert mesh.closed
    assert mesh.parts[0].material.name == "Stone"
    positions, triangles, normals = mesh.positions, mesh.triangles, mesh.normals
    assert np.shares_memory(positions, mesh.positions)
    assert not positions.flags.writeable
    del mesh
    gc.collect()
    a, b, c = positions[triangles].transpose(1, 0, 2)
    assert (a * np.cross(b, c)).sum() / 6 == pytest.approx(3 * 0.35 * 0.45)
    assert normals.shape == (len(triangles), 3, 3)


def test_a_triangle_leads_back_to_its_item(model):
    (part,) = model.elements(include="IfcRoof")[1].mesh().parts
    item = model.item(part.item)
    assert item.type == "IfcAdvancedBrep"
    assert item.measure(exact=True).volume == pytest.approx(2 / 3 * math.pi * 1.7**3)
    assert item.to_brep().startswith(b"DBRep_DrawableShape")
    assert item.to_step().startswith(b"ISO-10303-21;")


def test_instances_share_a_mesh_and_the_tree_holds_the_elements(model):
    columns = list(model.instances(include="IfcColumn"))
    assert len({uses[0].mesh for _, uses, _ in columns}) == 1
    element, (use,), diagnostics = columns[-1]
    assert (use.transform[:, 3], diagnostics) == (pytest.approx([3.7, 0, 0.45, 1]), [])
    assert model.spatial_tree[element.container].name == "Ground"


def test_textures_reach_python(model):
    mesh = model.elements(include="IfcCovering")[0].mesh()
    assert mesh.tex_coords == pytest.approx(mesh.positions[mesh.triangles][:, :, :2])
    assert mesh.parts[0].material.texture.data.startswith(b"\x89PNG")


def test_streaming_is_in_order_with_progress_and_can_be_left_or_stopped(model):
    steps = []
    assert [element.id for element, _ in model.meshes(progress=lambda *step: steps.append(step))] == [
        element.id for element in model.elements()
    ]
    assert steps == [(done, 21) for done in range(1, 22)]

    meshes = model.meshes()
    next(meshes)
    meshes.close()
    assert not [thread for thread in threading.enumerate() if thread.name == "ifckernel"]

    stop = ifk.Stop()
    with pytest.raises(ifk.Error) as caught:
        list(model.meshes(stop=stop, progress=lambda *_: stop.request()))
    assert caught.value.code == "cancelled"


def test_faults_are_diagnostics_warnings_or_errors(pavilion, tmp_path):
    broken = ifk.from_bytes(
        pavilion.read_bytes()
        .replace(b",9.,7.,", b",-9.,7.,")
        .replace(b"IFCARCINDEX((3,4,5))", b"IFCARCINDEX((3,4,99))")
    )
    slab, wall = broken.elements(include="IfcSlab")[0], broken.elements(include="IfcWall")[0]
    assert not slab.mesh()
    assert slab.mesh().positions.shape == (0, 3)
    assert slab.mesh().diagnostics[0].entity == "IfcRoundedRectangleProfileDef"
    with pytest.raises(ifk.Error, match="XDim"):
        slab.to_step()
    with pytest.warns(ifk.IncompleteWarning):
        assert wall.measure().volume == pytest.approx(8 * 0.3 * 3.2)

    with pytest.raises(ifk.Error) as caught:
        ifk.open(tmp_path / "missing.ifc")
    assert pickle.loads(pickle.dumps(caught.value)).code == "unreadable-input"
    with pytest.raises(TypeError, match="deflexion"):
        slab.mesh(deflexion=1)
    assert ifk.open(pavilion, limits={"triangles": 5}).elements()[0].mesh().diagnostics[0].code == "limit-exceeded"


def test_the_log_hears_of_opening_and_of_runs(pavilion, tmp_path):
    lines = []
    ifk.open(pavilion, log=lines.append).write(tmp_path / "out.stl")
    assert len(lines) == 2
    assert "21 elements" in lines[1]


def test_other_threads_run_while_one_works(model):
    # With so long an interval, a thread that keeps the GIL is never made to give it up.
    dome = model.elements(include="IfcRoof")[1]
    events = []
    worker = threading.Thread(target=lambda: events.append(bool(dome.mesh(deflection=2e-5))))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(100)
    try:
        worker.start()
        events.append("meanwhile")
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert events == ["meanwhile", True]


def test_a_signal_ends_a_job_and_leaves_no_file(model, tmp_path):
    def interrupt(*_):
        raise KeyboardInterrupt

    previous = signal.signal(signal.SIGALRM, interrupt)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.01)
            model.write(tmp_path / "out.stl", deflection=2e-6, threads=1)
            time.sleep(1)
    finally:
        signal.signal(signal.SIGALRM, previous)
    assert list(tmp_path.iterdir()) == []


def test_batch_measure_and_compare(pavilion, tmp_path):
    first, second = (ifk.batch(pavilion, "stl,glb", tmp_path, report=tmp_path / "report.json")[0] for _ in range(2))
    assert (first.outcome, first.skipped, second.skipped) == ("converted", False, True)
    assert sorted(first.outputs) == ["pavilion.glb", "pavilion.stl"]
    assert json.loads((tmp_path / "report.json").read_text())

    ifk.measure(pavilion, include="IfcColumn").write(tmp_path / "baseline.json")
    (tmp_path / "new.ifc").write_text(pavilion.read_text().replace("((3.7,0.,0.45))", "((3.7,0.1,0.45))"))
    (change,) = ifk.compare(tmp_path / "baseline.json", tmp_path / "new.ifc").changes
    assert (change.name, change.kind, change.size) == ("Column 5", "moved", pytest.approx(0.1))


def test_the_stub_and_the_version_are_current(tmp_path):
    generate = [sys.executable, "-m", "nanobind.stubgen", "-q", "-m", "ifckernel._native", "-o", tmp_path / "stub.pyi"]
    subprocess.run(generate, env={"PYTHONPATH": ROOT / "build/python"}, check=True)
    assert (tmp_path / "stub.pyi").read_text() == (ROOT / "python/ifckernel/_native.pyi").read_text()
    assert ifk.__version__ == tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]


def test_models_are_compared_by_distance(pavilion, tmp_path):
    text = pavilion.read_text().replace("((3.7,0.,0.45))", "((3.7,0.005,0.45))")
    (tmp_path / "new.ifc").write_text(text.replace("IFCCOLUMN('0", "IFCCOLUMN('3"))
    comparison = ifk.compare(pavilion, tmp_path / "new.ifc", match="geometry", appearance=True, include="IfcColumn")
    (change,) = comparison.changes
    assert (change.name, change.size, change.motion) == ("Column 5", pytest.approx(0.005), None)
    assert change.place[0] == pytest.approx(3.7, abs=0.3)
    comparison.write(tmp_path / "changes.bcf")
    assert (tmp_path / "changes.bcf").read_bytes().startswith(b"PK")
