"""Our STEP files in readers that we did not write, and in a strict one that heals nothing."""

import json
import subprocess
from pathlib import Path

import gmsh
import numpy as np
import pytest
from mesh_files import Glb, box, read_obj, volume
from sample_model import SampleModel
from step_file import read_instances, topology_faults

CASES = sorted((Path(__file__).resolve().parents[1] / "fixtures" / "cases").glob("*.ifc"))


def tree_in_occt_import_js(path):
    script = Path(__file__).with_name("read_step.cjs")
    return json.loads(subprocess.run(["node", script, path], capture_output=True, check=True).stdout)


def nodes_of(tree):
    return [tree, *(node for child in tree["children"] for node in nodes_of(child))]


def around(boxes):
    return [*np.min(boxes, axis=0)[:3], *np.max(boxes, axis=0)[3:]]


def meshes_by_name(convert, model):
    result = convert(model, "all.obj")
    groups = read_obj(result.output)
    return {element["name"]: groups[element["global_id"]] for element in result.elements}


@pytest.fixture
def stair(tmp_path):
    """Two equal steps with names of their own, and a nameless railing of two solids, are the parts of a stair."""
    model = SampleModel()
    step = model.mapped(model.box((1, 0.3, 0.2)))
    parts = [
        model.product(step, "'Lower'"),
        model.product(step, "'Upper'", at=model.frame((0, 0.3, 0.2))),
        model.product(f"{model.box((0.1, 0.1, 1), (2, 0, 0))},{model.box((0.1, 0.1, 1), (3, 0, 0))}", "$"),
    ]
    whole = model.add(f"IFCSTAIR('{'S' * 22}',$,'Stair',$,$,{model.placement},$,$,$)")
    model.add(f"IFCRELAGGREGATES('{'R' * 22}',$,$,$,{whole},({','.join(parts)}))")
    return model.save(tmp_path / "stair.ifc")


def test_occt_import_js_finds_every_element_by_name_and_in_place(convert, pavilion):
    nodes = nodes_of(tree_in_occt_import_js(convert(pavilion, "all.stp").output))
    solids = [solid for node in nodes for solid in node["solids"]]
    meshes = meshes_by_name(convert, pavilion)
    assert {solid["name"] for solid in solids} == set(meshes)
    for name, triangles in meshes.items():
        assert around([s["box"] for s in solids if s["name"] == name]) == pytest.approx(box(triangles), abs=0.005)


def test_parts_are_a_sub_assembly_and_each_solid_has_its_elements_name(convert, stair):
    nodes = nodes_of(tree_in_occt_import_js(convert(stair, "stair.stp").output))
    (whole,) = (node for node in nodes if node["name"] == "Stair")
    solids = sorted((solid["name"], solid["box"]) for node in nodes_of(whole) for solid in node["solids"])
    assert [name for name, _ in solids] == ["IfcBuildingElementProxy"] * 2 + ["Lower", "Upper"]
    assert solids[3][1] == pytest.approx([0, 0.3, 0.2, 1, 0.6, 0.4])

    glb = Glb(convert(stair, "stair.glb").output)
    assert [glb.json["nodes"][child]["name"] for child in glb.node("Stair")["children"]][:2] == ["Lower", "Upper"]


def test_elements_of_other_names_share_a_shell_and_on_request_a_part(convert, stair):
    for options, solids in [((), 4), (("--shared-parts",), 3)]:
        kinds = [instance.kind for instance in read_instances(convert(stair, "stair.stp", *options).output)]
        assert (kinds.count("CLOSED_SHELL"), kinds.count("MANIFOLD_SOLID_BREP")) == (3, solids)


def test_gmsh_finds_every_element_by_name_and_fills_it(convert, cottage):
    meshes, found = meshes_by_name(convert, cottage), {}
    gmsh.initialize(interruptible=False)
    try:
        gmsh.option.setString("Geometry.OCCTargetUnit", "M")
        gmsh.option.setNumber("Mesh.MeshSizeFromCurvature", 24)
        gmsh.open(str(convert(cottage, "all.stp").output))
        gmsh.model.mesh.generate(3)
        for _, tag in gmsh.model.getEntities(3):
            size = gmsh.model.mesh.getElementQualities(gmsh.model.mesh.getElementsByType(4, tag)[0], "volume").sum()
            found[gmsh.model.getEntityName(3, tag).split("/")[-1]] = size, gmsh.model.getBoundingBox(3, tag)
    finally:
        gmsh.option.setString("Geometry.OCCTargetUnit", "MM")
        gmsh.finalize()
    assert set(found) == set(meshes)
    for name, (size, extent) in found.items():
        assert size == pytest.approx(volume(meshes[name]), rel=0.02)
        assert extent == pytest.approx(box(meshes[name]), abs=0.005)


@pytest.mark.parametrize("model", CASES, ids=lambda path: path.stem)
def test_the_topology_holds_without_healing(convert, model):
    shells, faults = topology_faults(read_instances(convert(model, "out.stp").output))
    assert shells > 0
    assert not faults


def test_the_pavilion_holds_without_healing(convert, pavilion):
    assert not topology_faults(read_instances(convert(pavilion, "out.stp").output))[1]


def test_a_sphere_and_a_pole_are_bounded_by_a_vertex(convert, tmp_path):
    for item in ("IFCSPHERE({},1.)", "IFCRIGHTCIRCULARCONE({},2.,1.)"):
        model = SampleModel()
        model.element(model.add(item.format(model.axes)))
        instances = read_instances(convert(model.save(tmp_path / "in.ifc"), "out.stp").output)
        assert [instance.kind for instance in instances].count("VERTEX_LOOP") == 1
        assert topology_faults(instances) == (1, {})


def test_the_uncertainty_covers_a_real_gap_and_the_check_would_tell(convert, tmp_path):
    """One corner of a cube lies 0.004 mm off, too little for its faces to be split."""
    model = SampleModel()
    corners = [(x, y, z + (4e-6 if x + y + z == 3 else 0)) for x in (0, 1) for y in (0, 1) for z in (0, 1)]
    listed = model.add(f"IFCCARTESIANPOINTLIST3D({str(tuple(corners)).replace(' ', '')})")
    loops = ["1,2,4,3", "5,7,8,6", "1,5,6,2", "3,4,8,7", "1,3,7,5", "2,6,8,4"]
    faces = ",".join(model.add(f"IFCINDEXEDPOLYGONALFACE(({loop}))") for loop in loops)
    model.element(model.add(f"IFCPOLYGONALFACESET({listed},$,({faces}),$)"))
    instances = read_instances(convert(model.save(tmp_path / "in.ifc"), "out.stp").output)
    assert topology_faults(instances) == (1, {})

    vertex = next(instance for instance in instances if instance.kind == "VERTEX_POINT")
    vertex[1][1][:] = [coordinate + 0.1 for coordinate in vertex[1][1]]
    next(instance for instance in instances if instance.kind == "ORIENTED_EDGE").parts["ORIENTED_EDGE"][4] ^= True
    assert set(topology_faults(instances)[1]) >= {
        "a loop does not close",
        "an edge is not used once each way",
        "a vertex is off its LINE",
    }
