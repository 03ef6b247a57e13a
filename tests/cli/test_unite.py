"""--unite element and --unite all, judged on the files as written."""

import json
import math

import numpy as np
import pytest
from consumers import read_3mf, read_exact
from mesh_files import Glb, area, is_manifold, read_ascii_stl, read_obj, read_stl, volume
from sample_model import SampleModel

CUBE = (1, 1, 1)
CORNERS = [(x, y, z) for z in (0, 1) for y in (0, 1) for x in (0, 1)]
SIDES = [(1, 3, 4, 2), (1, 2, 6, 5), (2, 4, 8, 6), (4, 3, 7, 8), (3, 1, 5, 7), (5, 6, 8, 7)]

READERS = {
    "stl": read_stl,
    "obj": lambda path: np.concatenate(list(read_obj(path).values())),
    "glb": lambda path: Glb(path).triangles(),
    "3mf": lambda path: np.concatenate([found.triangles for found in read_3mf(path)[1]]),
}

# Where a second unit cube lies, and the volume and area of the two together.
PAIRS = {
    "overlapping": ((0.5, 0.5, 0.5), 2 - 1 / 8, 12 - 6 / 4),
    "equal": ((0, 0, 0), 1, 6),
    "sharing a face": ((1, 0, 0), 2, 10),
    "meant to share a face": ((1.00002, 0, 0), 2, 10),
    "sharing an edge": ((1, 1, 0), 2, 12),
    "sharing half an edge": ((1, 1, 0.5), 2, 12),
    "sharing a point": ((1, 1, 1), 2, 12),
    "apart": ((1.004, 0, 0), 2, 12),
}


@pytest.fixture
def unite(convert, tmp_path):
    """Unites the items, which are one element for the mode `element`, and else an element each."""

    def run(model, items, mode, name, *options, status=0):
        for item in [",".join(items)] if mode == "element" else items:
            model.element(item)
        result = convert(model.save(tmp_path / "in.ifc"), name, "--unite", mode, "--unit=m", *options)
        assert result.returncode == status, result.stderr
        return result

    return run


def open_box(model, sides):
    return model.faces(CORNERS, [triangle for a, b, c, d in sides for triangle in ((a, b, c), (a, c, d))])


@pytest.mark.parametrize("extension", READERS)
@pytest.mark.parametrize("mode", ["element", "all", "envelope"])
@pytest.mark.parametrize("pair", PAIRS)
def test_two_cubes_become_one_manifold(unite, pair, mode, extension):
    place, expected_volume, expected_area = PAIRS[pair]
    model = SampleModel()
    result = unite(model, [model.box(CUBE), model.box(CUBE, place)], mode, f"out.{extension}")
    triangles = READERS[extension](result.output)
    assert is_manifold(triangles)
    assert volume(triangles) == pytest.approx(expected_volume, abs=1e-4)
    assert area(triangles) == pytest.approx(expected_area, abs=2e-3)


@pytest.mark.parametrize("extension", ["stp", "brep"])
@pytest.mark.parametrize("mode", ["element", "all"])
@pytest.mark.parametrize(("pair", "faces"), [("overlapping", 12), ("sharing a face", 6), ("sharing an edge", None)])
def test_two_cubes_become_one_exact_solid_with_merged_faces(unite, pair, faces, mode, extension):
    place, expected_volume, _ = PAIRS[pair]
    model = SampleModel()
    shape = read_exact(unite(model, [model.box(CUBE), model.box(CUBE, place)], mode, f"out.{extension}").output)
    assert (shape.is_valid, shape.solids) == (True, 1)
    assert shape.volume == pytest.approx(expected_volume, abs=1e-6)
    assert faces in (None, shape.faces)


@pytest.mark.parametrize("mode", ["element", "all", "envelope"])
def test_curved_faces_stay_exact(unite, mode):
    model = SampleModel()
    result = unite(model, [model.box(CUBE), model.cylinder(0.25, 2, (0.5, 0.5, 0.5))], mode, "out.stp")
    shape = read_exact(result.output)
    assert (shape.is_valid, shape.solids, shape.faces, result.stderr) == (True, 1, 8, "")
    assert shape.volume == pytest.approx(1 + math.pi * 0.25**2 * 1.5, rel=1e-9)


def test_a_round_cavity_stays_exact(unite):
    model = SampleModel()
    cup = model.cut(model.box(CUBE), model.cylinder(0.25, 1, (0.5, 0.5, 0.5)))
    shape = read_exact(unite(model, [cup, model.box(CUBE, (0, 0, 1))], "all", "out.stp").output)
    assert (shape.is_valid, shape.solids, shape.faces) == (True, 1, 9)
    assert shape.volume == pytest.approx(2 - math.pi * 0.25**2 * 0.5, rel=1e-9)


def test_what_cannot_stay_exact_is_faceted_and_reported(unite):
    model = SampleModel()
    posts = [model.cylinder(0.02, 1, (0.1 * i + 0.05, 0.5, 0.5)) for i in range(201)]
    result = unite(model, [model.box((20.1, 1, 1)), *posts], "all", "out.stp")
    assert "[boolean-faceted]" in result.stderr
    assert "CYLINDRICAL_SURFACE" not in result.output.read_text()
    assert read_exact(result.output).volume == pytest.approx(20.1 + 201 * math.pi * 0.02**2 * 0.5, rel=1e-3)


def test_openings_that_meet_at_an_edge_leave_a_manifold(unite):
    model = SampleModel()
    wall = model.cut(model.cut(model.box((4, 1, 4)), model.box(CUBE, (1, 0, 1))), model.box(CUBE, (2, 0, 2)))
    triangles = read_stl(unite(model, [wall], "element", "out.stl").output)
    assert is_manifold(triangles)
    assert volume(triangles) == pytest.approx(14, abs=1e-5)


def test_elements_that_touch_stay_manifolds_in_one_stl(convert, tmp_path):
    model = SampleModel()
    for place in CORNERS:
        model.element(model.box(CUBE, place))
    triangles = read_stl(convert(model.save(tmp_path / "in.ifc"), "out.stl", "--unite=element").output)
    assert is_manifold(triangles)
    assert (len(triangles), volume(triangles)) == (8 * 12, pytest.approx(8e9, rel=1e-5))


@pytest.mark.parametrize("x", [900, 5000, 691_234])
def test_floats_collapse_nothing_far_from_the_origin(unite, x):
    model = SampleModel()
    items = [model.box(CUBE, (x, 0, 0)), model.box(CUBE, (x + 1, 1, 0)), model.box((0.0003, 1, 1), (x + 3, 0, 0))]
    triangles = read_stl(unite(model, items, "all", "out.stl").output)
    assert is_manifold(triangles)
    assert volume(triangles) == pytest.approx(2.0003, abs=2e-4)


def test_surviving_faces_keep_their_colours(unite):
    model = SampleModel()
    items = [model.styled(model.box(CUBE), "'Orange'"), model.box((2, 1, 1), (1, 0, 0))]
    glb = Glb(unite(model, items, "all", "out.glb").output)
    areas = {}
    for primitive in glb.json["meshes"][0]["primitives"]:
        corners = glb.values(primitive["attributes"]["POSITION"])[glb.values(primitive["indices"]).reshape(-1, 3)]
        areas[glb.json["materials"][primitive["material"]].get("name") == "Orange"] = area(corners)
    assert areas == pytest.approx({True: 5, False: 9})


def test_a_nearly_closed_element_is_closed_and_a_sheet_is_left_out(unite):
    model = SampleModel()
    result = unite(model, [open_box(model, SIDES[:5]), open_box(model, SIDES[:1])], "all", "out.stl", status=1)
    assert volume(read_stl(result.output)) == pytest.approx(1)
    found = [(element["outcome"], [d["code"] for d in element["diagnostics"]]) for element in result.elements]
    assert found == [("converted", ["closed-up"]), ("failed", ["not-a-solid"])]


def test_each_patch_of_an_ascii_union_is_what_is_left_of_an_element(unite):
    model = SampleModel()
    items = [model.box(CUBE), model.box((2, 1, 1), (1, 0, 0)), model.box((0.5, 0.5, 0.5), (0.25, 0.25, 0.25))]
    patches = read_ascii_stl(unite(model, items, "all", "out.stl", "--ascii").output)
    names = [f"IfcBuildingElementProxy-{global_id}" for global_id in model.global_ids]
    assert {name: area(patch) for name, patch in patches.items()} == pytest.approx({names[0]: 5, names[1]: 9})
    assert is_manifold(np.concatenate(list(patches.values())))


@pytest.mark.parametrize("exact", [(), ("--exact",)])
def test_measure_counts_overlaps_once(ifckernel, tmp_path, exact):
    model = SampleModel()
    model.element(f"{model.box(CUBE)},{model.box(CUBE, (0.5, 0, 0))}")
    model.element(model.box(CUBE, (1, 0, 0)))
    path, baseline = model.save(tmp_path / "in.ifc"), tmp_path / "baseline.json"

    def volumes(*options):
        assert ifckernel("measure", path, "-o", baseline, *exact, *options).returncode == 0
        return [element["volume"] for element in json.loads(baseline.read_text())["models"][0]["elements"]]

    assert volumes() == pytest.approx([2, 1])
    assert volumes("--unite=element") == pytest.approx([1.5, 1])
    assert volumes("--unite=all") == pytest.approx([2])
    # The baseline's settings apply to the other side.
    assert ifckernel("compare", baseline, path).returncode == 0
    assert ifckernel("compare", baseline, path, "--unite=element").returncode == 2


@pytest.mark.parametrize("mode", ["element", "all", "envelope", "air"])
@pytest.mark.parametrize("extension", ["3mf", "stp"])
def test_any_number_of_threads_gives_the_same_bytes(convert, cottage, mode, extension):
    results = [convert(cottage, f"{n}/out.{extension}", "--unite", mode, "--threads", n) for n in (1, 4)]
    assert [result.returncode for result in results] == [0, 0]
    assert results[0].output.read_bytes() == results[1].output.read_bytes()


def test_a_union_outlasts_the_time_that_one_element_may_take(unite):
    model = SampleModel()
    grid = [model.cylinder(0.6, 1, (i % 20, i // 20, 0.01 * i)) for i in range(400)]
    result = unite(model, grid, "all", "out.stl", "--element-timeout=0.2", "--deflection=0.0001")
    assert is_manifold(read_stl(result.output))


@pytest.mark.parametrize("options", [("--unite=some",), ("--unite=air", "--gap=-1"), ("--unite=air", "--gap=nan")])
def test_impossible_options_are_refused(convert, cottage, options):
    result = convert(cottage, "out.stl", *options)
    assert (result.returncode, result.output.exists()) == (2, False)
