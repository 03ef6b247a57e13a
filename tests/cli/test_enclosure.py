"""--unite envelope and --unite air, on a hut of 4 by 3 by 2.5 m inside, whose walls and slabs are 0.2 m thick."""

import json
import math
import re

import pytest
from consumers import read_exact
from mesh_files import is_manifold, read_obj, read_stl, volume
from sample_model import SampleModel

OUTSIDE = 4.4 * 3.4 * 2.9
INSIDE = 4 * 3 * 2.5
REVEAL = 1 * 2 * 0.15  # The door is 5 cm thick, and flush with the inside.


def hut(crack=0.0, slabs=(-0.2, 2.5), partition=False, turn=0.0, at=(0, 0, 0)):
    """The door leaves a crack above it. A chest stands inside."""
    model = SampleModel()
    cos, sin = math.cos(turn), math.sin(turn)

    def box(size, corner):
        x, y, z = corner
        return model.box(size, (at[0] + x * cos - y * sin, at[1] + x * sin + y * cos, at[2] + z), x=(cos, sin, 0))

    items = [box((4.4, 3.4, 0.2), (-0.2, -0.2, z)) for z in slabs]
    items += [box((0.2, 3.4, 2.5), (x, -0.2, 0)) for x in (-0.2, 4, *([2.8] if partition else []))]
    items.append(box((4, 0.2, 2.5), (0, 3, 0)))
    items.append(model.cut(box((4, 0.2, 2.5), (0, -0.2, 0)), box((1, 0.2, 2), (1, -0.2, 0))))
    items += [box((1, 0.05, 2 - crack), (1, -0.05, 0)), box((0.5, 0.5, 0.4), (0.3, 2, 0))]
    for item in items:
        model.element(item)
    return model


@pytest.fixture
def enclose(convert, tmp_path):
    def run(model, mode, *options, name="out.stl"):
        return convert(model.save(tmp_path / "in.ifc"), name, "--unite", mode, "--unit=m", *options)

    return run


def volume_of(result):
    triangles = read_stl(result.output)
    assert is_manifold(triangles)
    return volume(triangles)


@pytest.mark.parametrize("place", [{}, {"turn": 0.4}, {"turn": 2, "at": (691_234, 5_334_567, 520)}])
def test_a_hut_with_a_door(enclose, place):
    expected = {"all": OUTSIDE - REVEAL - INSIDE + 0.1, "envelope": OUTSIDE - REVEAL, "air": INSIDE - 0.1}
    for mode, expected_volume in expected.items():
        result = enclose(hut(**place), mode, "--center")
        assert (result.returncode, result.stderr) == (0, "")
        assert volume_of(result) == pytest.approx(expected_volume, rel=1e-5)


@pytest.mark.parametrize("turn", [0, 0.4])
@pytest.mark.parametrize(("crack", "gap"), [(0.003, 0.01), (0.04, 0.05), (0.09, 0.1), (0.3, None)])
def test_a_crack_under_the_gap_is_closed(enclose, crack, gap, turn):
    for mode, expected in [("envelope", OUTSIDE - REVEAL), ("air", INSIDE - 0.1)]:
        result = enclose(hut(crack, turn=turn), mode, *(["--gap", gap] if gap else []))
        assert (result.returncode, result.stderr) == (0, "")
        assert volume_of(result) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("crack", "gap"), [(0.003, 0), (0.012, 0.01), (0.11, 0.1), (0.9, 0.7)])
def test_a_crack_over_the_gap_is_a_leak_and_its_place_is_given(enclose, crack, gap):
    result = enclose(hut(crack), "envelope", "--gap", gap)
    assert result.returncode == 0
    assert volume_of(result) == pytest.approx(OUTSIDE - REVEAL - INSIDE + 0.1 - crack * 0.05, rel=1e-4)
    ((x, y, z),) = [map(float, place) for place in re.findall(r"\((\S+), (\S+), (\S+)\) m.*\[leak\]", result.stderr)]
    assert abs(x - 1.5) < 0.7 and abs(y) < 0.4 and 1.8 - crack < z < 2.2


def test_a_hut_that_leaks_has_no_air(enclose):
    result = enclose(hut(0.11), "air", "--gap=0.1")
    assert result.returncode == 1
    assert "[leak]" in result.stderr and "[nothing-to-write]" in result.stderr
    assert len(read_stl(result.output)) == 0


def test_each_room_is_a_solid_of_air(enclose, tmp_path):
    expected = {"air-1": 2.8 * 3 * 2.5 - 0.1, "air-2": 1 * 3 * 2.5}
    rooms = read_obj(enclose(hut(0.01, partition=True), "air", name="out.obj").output)
    assert {name: volume(room) for name, room in rooms.items()} == pytest.approx(expected, rel=1e-4)
    solids = json.loads((tmp_path / "report.json").read_text())["solids"]
    assert {solid["global_id"]: solid["triangles"] for solid in solids} == {n: len(t) for n, t in rooms.items()}

    assert enclose(hut(partition=True), "air", "--split").returncode == 0
    assert {path.stem: volume(read_stl(path)) for path in (tmp_path / "out").iterdir()} == pytest.approx(expected)


@pytest.mark.parametrize(("mode", "expected", "faces"), [("envelope", OUTSIDE - REVEAL, 11), ("air", INSIDE - 0.1, 11)])
def test_as_step_they_have_whole_faces(enclose, mode, expected, faces):
    shape = read_exact(enclose(hut(0.01), mode, name="out.stp").output)
    assert (shape.is_valid, shape.solids, shape.faces) == (True, 1, faces)
    assert shape.volume == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("slabs", "height", "missing"), [((2.5,), 2.7, ["floor"]), ((), 2.5, ["floor", "roof"])])
def test_a_hut_without_slabs_is_closed_by_planes(enclose, slabs, height, missing):
    model = hut(slabs=slabs)
    model.element(model.box((4, 2.1, 0.05), (0, 0, 2.1)))  # Without a ceiling over some of it, it would be a yard.
    result = enclose(model, "envelope")
    assert re.findall(r"has no (\w+).*\[missing-slab\]", result.stderr) == missing
    assert volume_of(result) == pytest.approx(4.4 * 3.4 * height - REVEAL, rel=1e-4)
