"""Coordinates, offsets, choosing by a box, and several models in one output."""

import math

import numpy as np
import pytest
from consumers import read_exact, validate_glb
from mesh_files import Glb, box, is_manifold, read_obj, read_stl, volume
from sample_model import SampleModel


def on_map(model, origin, x_axis=(1, 0), scale="$", crs="EPSG:25832"):
    """The map's unit is the metre."""
    system = model.add(f"IFCPROJECTEDCRS('{crs}',$,$,$,$,$,{model.add('IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)')})")
    model.add(f"IFCMAPCONVERSION({model.context},{system},{','.join(map(str, (*origin, *x_axis)))},{scale})")
    return model


def boxes(result):
    assert result.returncode == 0, result.stderr
    return [box(triangles) for triangles in read_obj(result.output).values()]


def codes(result):
    return [diagnostic["code"] for diagnostic in result.report["diagnostics"]]


@pytest.fixture
def neighbours(tmp_path):
    """On the map, a block in metres from easting 500000 to 500002, and one in millimetres from there to 500005."""
    west = on_map(SampleModel("'West'"), (500000, 5400000, 100))
    west.element(west.box((2, 1, 1)), "'West block'", "W" * 22)
    # Its x axis points north, so its y axis points west.
    east = on_map(SampleModel("'East'", ".MILLI."), (500015, 5399990, 90), (0, 1), 0.001)
    east.element(east.box((1000, 3000, 1000), (10000, 10000, 10000)), "'East block'", "E" * 22)
    return [west.save(tmp_path / "west.ifc"), east.save(tmp_path / "east.ifc")]


@pytest.fixture
def nested(tmp_path):
    """A block at (1, 2, 3) in a building at (10, 0, 0), turned by 90 degrees on a site at (100, 200, 0)."""
    model = SampleModel()
    site_place = model.add(f"IFCLOCALPLACEMENT($,{model.frame((100, 200, 0))})")
    place = model.add(f"IFCLOCALPLACEMENT({site_place},{model.frame((10, 0, 0), x=(0, 1, 0))})")
    site = model.add(f"IFCSITE('{'S' * 22}',$,$,$,$,{site_place},$,$,$,$,$,$,$,$)")
    building = model.add(f"IFCBUILDING('{'B' * 22}',$,$,$,$,{place},$,$,$,$,$,$)")
    block = model.product(model.box((4, 2, 1)), at=model.frame((1, 2, 3)), within=place)
    model.add(f"IFCRELAGGREGATES('{'1' * 22}',$,$,$,{model.project},({site}))")
    model.add(f"IFCRELAGGREGATES('{'2' * 22}',$,$,$,{site},({building}))")
    model.add(f"IFCRELCONTAINEDINSPATIALSTRUCTURE('{'3' * 22}',$,$,$,({block}),{building})")
    return model.save(tmp_path / "nested.ifc")


def test_models_with_other_units_and_map_conversions_meet(convert, neighbours):
    result = convert(neighbours, "both.obj", "--coordinates", "map")
    west, east = boxes(result)
    assert west == pytest.approx([500000, 5400000, 100, 500002, 5400001, 101], abs=1e-7, rel=0)
    assert east == pytest.approx([500002, 5400000, 100, 500005, 5400001, 101], abs=1e-7, rel=0)
    assert codes(result) == []
    assert [element["file"] for element in result.elements] == [str(path) for path in neighbours]


def test_they_unite_into_one_solid(convert, neighbours):
    options = ("--coordinates=map", "--offset", "-500000,-5400000,-100", "--unite=all")
    triangles = read_stl(convert(neighbours, "one.stl", "--unit=m", *options).output)
    assert is_manifold(triangles)
    assert (*box(triangles), volume(triangles)) == pytest.approx([0, 0, 0, 5, 1, 1, 5])
    solid = read_exact(convert(neighbours, "one.stp", *options).output)
    assert (solid.is_valid, solid.solids, solid.faces, solid.volume) == (True, 1, 6, pytest.approx(5))


def test_each_keeps_its_tree(convert, neighbours):
    path = convert(neighbours, "both.glb", "--coordinates=map").output
    validate_glb(path)
    assert volume(Glb(path).triangles(Glb(path).node("East block"))) == pytest.approx(3)
    path = convert(neighbours, "both.stp", "--coordinates=map").output
    assert all(f",'{name}'," in path.read_text() for name in ("Models", "West", "East", "East block"))
    assert read_exact(path).volume == pytest.approx(5)


def test_diagnostics_name_their_file(convert, neighbours, tmp_path):
    broken = SampleModel()
    broken.element(broken.add(f"IFCSPHERE({broken.axes},-1.)"))
    result = convert([neighbours[0], broken.save(tmp_path / "broken.ifc")], "both.obj")
    assert result.returncode == 1
    assert f"error: {tmp_path / 'broken.ifc'}: " in result.stderr
    assert result.elements[1]["diagnostics"][0]["file"] == str(tmp_path / "broken.ifc")


def test_a_filter_has_to_fit_only_one(convert, neighbours):
    assert len(boxes(convert(neighbours, "east.obj", "--include", "E" * 22))) == 1


@pytest.mark.parametrize("last", ["east.ifc", "new.IFC", "new.ifczip", "new.ifc.gz"])
def test_a_forgotten_output_overwrites_nothing(ifckernel, neighbours, tmp_path, last):
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    result = ifckernel("convert", neighbours[0], tmp_path / last)
    assert result.returncode == 2
    assert "is an IFC file and no output" in result.stderr
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize(
    ("coordinates", "expected"),
    [
        ("world", [106, 201, 3, 108, 205, 4]),
        ("site", [6, 1, 3, 8, 5, 4]),
        ("building", [1, 2, 3, 5, 4, 4]),
        ("element", [0, 0, 0, 4, 2, 1]),
    ],
)
def test_coordinates(convert, nested, coordinates, expected):
    assert boxes(convert(nested, "out.obj", "--coordinates", coordinates)) == [pytest.approx(expected)]


def test_the_model_is_turned_and_then_moved(convert, nested):
    result = convert(nested, "out.obj", "--offset=10,20,30", "--rotate=90", "--coordinates=element")
    assert boxes(result) == [[8, 20, 30, 10, 24, 31]]


@pytest.mark.parametrize("coordinates", ["site", "element"])
def test_the_report_undoes_it_all(convert, nested, coordinates):
    result = convert(nested, "out.obj", "--coordinates", coordinates, "--rotate=-33", "--offset=1,2,3", "--center")
    (triangles,) = read_obj(result.output).values()
    back = np.linalg.inv(result.elements[0].get("transform", result.report["transform"]))
    assert box(triangles @ back[:3, :3].T + back[:3, 3]) == pytest.approx([106, 201, 3, 108, 205, 4], abs=1e-7, rel=0)


@pytest.mark.parametrize(("scale", "found"), [(0.001, []), ("$", ["map-scale"]), (1000.0, ["map-scale"])])
def test_a_scale_that_misses_the_units_is_repaired_and_reported(convert, tmp_path, scale, found):
    model = on_map(SampleModel(prefix=".MILLI."), (1000, 2000, 0), (math.sqrt(3), 1), scale)
    model.element(model.block(1000))
    result = convert(model.save(tmp_path / "in.ifc"), "out.obj", "--coordinates=map")
    half_root = math.sqrt(3) / 2
    assert boxes(result) == [pytest.approx([999.5, 2000, 0, 1000 + half_root, 2000.5 + half_root, 1], abs=1e-7, rel=0)]
    assert codes(result) == found


def test_missing_and_different_maps_are_told(convert, nested, neighbours, tmp_path):
    result = convert(nested, "out.obj", "--coordinates=map")
    assert (result.returncode, result.output.exists()) == (2, False)
    assert "has no map conversion" in result.stderr
    other = on_map(SampleModel(), (0, 0, 0), crs="EPSG:2056")
    other.element(other.block())
    both = [neighbours[0], other.save(tmp_path / "other.ifc")]
    assert codes(convert(both, "out.obj", "--coordinates=map")) == ["different-maps"]


def test_a_box_takes_what_reaches_into_it(convert, tmp_path):
    model = SampleModel()
    model.element(model.box((0.2, 0.2, 0.2), (0.4, 0.4, 0.4)), "'inside'")
    model.element(model.box((9, 0.1, 0.1), (-4, 0.5, 0.5)), "'through'")
    model.element(model.box((9, 9, 9), (-4, -4, -4)), "'around'")
    model.element(model.box((1, 1, 1), (1, 0, 0)), "'touching'")
    model.element(model.cylinder(1, 1, (1.8, 1.8, 0)), "'near a corner'")
    model.element(model.cut(model.box((9, 9, 1), (-4, -4, 0)), model.box((2, 2, 3), (-0.5, -0.5, -1))), "'holed'")
    result = convert(model.save(tmp_path / "in.ifc"), "out.obj", "--box=0,0,0,1,1,1", "--offset=50,0,0")
    assert [element["name"] for element in result.elements] == ["inside", "through", "around"]


def test_no_openings_leaves_hosts_uncut(convert, cottage):
    def front_wall(*options):
        result = convert(cottage, "out.obj", *options)
        return volume(
            next(read_obj(result.output)[e["global_id"]] for e in result.elements if e["name"] == "Front wall")
        )

    assert front_wall("--no-openings") == pytest.approx(8 * 0.3 * 2.7)
    assert front_wall() == pytest.approx(0.3 * (8 * 2.7 - 2.1 - 2 * 1.2**2))


@pytest.mark.parametrize(
    ("option", "form"),
    [
        ("--offset=1,2", "X,Y,Z"),
        ("--offset=1,2,nan", "X,Y,Z"),
        ("--offset=1e30,0,0", "X,Y,Z"),
        ("--rotate=left", "degrees"),
        ("--box=0,0,0,1,1", "X0,Y0,Z0,X1,Y1,Z1"),
        ("--box=2,0,0,1,1,1", "X0,Y0,Z0,X1,Y1,Z1"),
        ("--coordinates=moon", "world,map,site,building,element"),
        ("--up=x", "y,z"),
    ],
)
def test_a_malformed_value_is_shown_the_right_form(convert, nested, option, form):
    result = convert(nested, "out.obj", option)
    assert (result.returncode, result.output.exists()) == (2, False)
    assert form in result.stderr
