import gc
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import ifckernel
import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]


def named(model, name):
    return next(element for element in model.elements() if element.name == name)


def test_a_session_shares_within_its_budget_on_many_threads(pavilion):
    elements = ifckernel.open(pavilion).elements()
    expected = [element.mesh().positions.tobytes() for element in elements]
    for budget in (0, 20_000, None):
        session = ifckernel.Session(budget)
        with ThreadPoolExecutor(4) as pool:
            assert [mesh.positions.tobytes() for mesh in pool.map(session.mesh, elements * 5)] == expected * 5
        assert 0 < session.memory_used <= (budget or 1e8) or session.memory_used == budget == 0
    first, second = (session.instances(e)[0][0] for e in elements if e.name in ("Column 1", "Column 2"))
    assert first.mesh == second.mesh


def test_exact_shapes_are_shared_and_their_faces_have_colour_and_item(pavilion, tmp_path):
    model = ifckernel.open(pavilion)
    uses = [instance for _, (instance,), _ in model.exact(include="IfcColumn")]
    assert len({use.body for use in uses}) == 1
    assert uses[4].transform[:3, 3] == pytest.approx([3.7, 0, 0.45])
    (part,) = named(model, "Column 5").mesh().parts
    assert {(uses[4].items[face.part], face.material.name) for face in uses[4].body.faces} == {
        (part.item, part.material.name)
    }
    ifckernel.write_shape(uses[0].body.to_brep(), tmp_path / "column.stp", "Column")
    assert "MANIFOLD_SOLID_BREP('Column'" in (tmp_path / "column.stp").read_text()
    for damaged in (b"no shape", uses[0].body.to_brep()[:-200]):
        with pytest.raises(ifckernel.Error):
            ifckernel.write_shape(damaged, tmp_path / "none.stl")
    assert not (tmp_path / "none.stl").exists()


def test_an_exact_job_can_be_cancelled(pavilion):
    stop = ifckernel.Stop()
    stop.request()
    with pytest.raises(ifckernel.Error) as raised:
        ifckernel.Session().exact(ifckernel.open(pavilion).elements()[0], stop=stop)
    assert raised.value.code == ifckernel.codes.CANCELLED


def test_buffers_have_a_vertex_for_each_normal_and_the_edges_and_faces(cottage):
    model = ifckernel.open(cottage)
    (floor,), _ = model.place(include="IfcSlab", offset=(5e5, 5e6, 0))
    buffers = floor.mesh().buffers()
    assert (buffers.positions.shape, buffers.indices.shape, buffers.tex_coords.shape) == ((24, 3), (12, 3), (0, 2))
    assert (buffers.positions + np.array(buffers.origin)).max(axis=0) == pytest.approx(
        [500008, 5000006, 0.3], abs=1e-6, rel=0
    )
    assert np.linalg.norm(np.diff(buffers.positions[buffers.edges], axis=1), axis=2).sum() == pytest.approx(4 * 14.3)
    assert np.bincount(buffers.faces).tolist() == [2] * 6
    assert [(r.first_index, r.index_count, r.material.name) for r in buffers.ranges] == [(0, 36, "Stone")]

    chimney = named(model, "Chimney").mesh(deflection=0.1).buffers()
    assert len(set(chimney.faces)) == 3
    assert np.diff(chimney.positions[chimney.edges][:, :, 2]) == pytest.approx(0)


def test_the_basics(cottage):
    model = ifckernel.from_bytes(cottage.read_bytes())
    wall = model.find(named(model, "Front wall").global_id)
    assert model.find("nothing") is None
    del model
    gc.collect()
    assert wall.box() == pytest.approx(np.array([[0, 0, 0.3], [8, 0.3, 3]]))
    assert [(each.identifier, each.type) for each in wall.representations] == [("Body", "SweptSolid")]
    assert [opening.name for opening in wall.openings] == ["Doorway", "Window opening 1", "Window opening 2"]
    assert wall.openings[0].measure().volume == pytest.approx(1 * 0.3 * 2.1)
    assert (wall.openings[0].parent.name, wall.parent.name, wall.parent.parent.type) == (
        "Front wall",
        "Ground",
        "IfcBuilding",
    )
    assert [part.name for part in wall.parent.parent.parts] == ["Ground"]
    assert wall.parent.parent.parent.parent is None


def test_placement(pavilion):
    assert named(ifckernel.open(pavilion), "Column 5").placement[:3, 3] == pytest.approx([3.7, 0, 0.45])


@pytest.mark.parametrize("extension", ["glb", "stp", "stl", "3mf"])
def test_memory_gets_the_bytes_of_a_file(pavilion, tmp_path, extension):
    model = ifckernel.open(pavilion)
    content, report = model.encode(extension, exclude="IfcRoof")
    model.write(tmp_path / f"out.{extension}", exclude="IfcRoof")
    assert (content, report.files) == ((tmp_path / f"out.{extension}").read_bytes(), [])


def test_the_constants_are_those_of_the_headers():
    declared = re.findall(r'Code k\w+\{"(.+)"\}', (ROOT / "include/ifckernel/codes.hpp").read_text())
    assert {code.upper().replace("-", "_"): code for code in declared} == {
        name: code for name, code in vars(ifckernel.codes).items() if name.isupper()
    }
    numbers = re.findall(r"#define IFCKERNEL_VERSION_[A-Z]+ (\d+)", (ROOT / "include/ifckernel/version.h").read_text())
    assert ".".join(numbers) == ifckernel.__version__
