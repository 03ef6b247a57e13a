"""Each kind of change is found, and what is no change is not."""

import base64
import io
import itertools
import json
import math
import re
import shutil
from xml.etree import ElementTree

import pytest
from PIL import Image
from sample_model import SampleModel, png, spelled

CORNERS = [(0, 0, 0), (1, 0, 0), (0, 2, 0), (0, 0, 3)]
TETRAHEDRON = [(1, 3, 2), (1, 2, 4), (2, 3, 4), (3, 1, 4)]
FAR = (2_600_000, 9_200_000, 400)


def shifted(point, offset):
    return [a + b for a, b in zip(point, offset, strict=True)]


def wall(hole_at, side=1, origin=(0, 0, 0), scale=1):
    def scaled(point):
        return [scale * value for value in point]

    hole = shifted(origin, (hole_at, -1, 1))
    return lambda m: m.cut(m.box(scaled((5, 0.2, 3)), scaled(origin)), m.box(scaled((side, 2, side)), scaled(hole)))


def drilled_wall(hole_at, seam=(1, 0, 0)):
    return lambda m: m.cut(m.box((5, 0.2, 3)), m.cylinder(0.05, 2, (hole_at, -1, 1), z=(0, 1, 0), x=seam))


def tetrahedron(move=lambda x, y, z: (x, y, z), triangles=TETRAHEDRON):
    return lambda m: m.faces([move(*corner) for corner in CORNERS], triangles)


def square(triangles, size=1):
    return lambda m: m.faces([(0, 0, 0), (size, 0, 0), (size, 1, 0), (0, 1, 0), (0.3, 0.6, 0)], triangles)


def twisted(hand):
    """Four cubes about the origin. Their mirror image differs in no moment but xyz."""
    centres = [c for c in itertools.product((-1, 1), repeat=3) if math.prod(c) == hand]
    return lambda m: ",".join(m.box((0.5, 0.5, 0.5), (x - 0.25, 2 * y - 0.25, 3 * z - 0.25)) for x, y, z in centres)


def sheet(hole_at):
    """An open strip of five squares, one of which is missing."""
    points = [(x, y, 0) for x in range(6) for y in (0, 1)]
    squares = [2 * x + 1 for x in range(5) if x != hole_at]
    return lambda m: m.faces(points, [t for a in squares for t in ((a, a + 2, a + 3), (a, a + 3, a + 1))])


def model_of(*shapes, global_id=None, **options):
    model = SampleModel(**options)
    for shape in shapes:
        model.element(shape(model), global_id=global_id)
    return model


def cube(x, side=1):
    return lambda m: m.box((side, side, side), (x, 0, 0))


@pytest.fixture
def changes(ifckernel, tmp_path):
    """Compares two paths or sample models, and gives the changes as reported. With "baseline" as an argument, the old
    side is measured first."""

    def run(old, new, *arguments):
        sides = [
            side.save(tmp_path / f"{name}.ifc") if isinstance(side, SampleModel) else side
            for name, side in (("old", old), ("new", new))
        ]
        if "baseline" in arguments:
            ifckernel("measure", sides[0], "-o", tmp_path / "old.json")
            sides[0], arguments = tmp_path / "old.json", [word for word in arguments if word != "baseline"]
        result = ifckernel("compare", *sides, "--report", tmp_path / "changes.json", *arguments)
        assert result.returncode < 2, result.stderr
        found = json.loads((tmp_path / "changes.json").read_bytes())["changes"]
        assert result.returncode == (1 if found else 0)
        return found

    return run


def kinds(found):
    return [change["kind"] for change in found]


CHANGES = {
    "shifted": (wall(1), wall(1, origin=(0, 0.001, 0)), "moved"),
    "shifted far out": (wall(1, origin=FAR), wall(1, origin=shifted(FAR, (0.001, 0, 0))), "moved"),
    "round and shifted": (lambda m: m.cylinder(1, 2), lambda m: m.cylinder(1, 2, (0.1, 0, 0), x=(7, 1, 0)), "moved"),
    "turned": (tetrahedron(), tetrahedron(lambda x, y, z: (0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y, z + 4)), "moved"),
    "grown": (cube(0), cube(0, 1.001), "reshaped"),
    "hole moved": (wall(1), wall(1.01), "reshaped"),
    "hole moved to the other end": (wall(1), wall(3), "reshaped"),
    "hole moved far out": (wall(1, origin=FAR), wall(1.01, origin=FAR), "reshaped"),
    "small hole moved": (wall(1, 0.1), wall(1.05, 0.1), "reshaped"),
    "small round hole moved": (drilled_wall(1), drilled_wall(1.1), "reshaped"),
    "hole moved in an open mesh": (sheet(1), sheet(2), "reshaped"),
    "mirrored": (tetrahedron(), tetrahedron(lambda x, y, z: (1 - x, y, z), [t[::-1] for t in TETRAHEDRON]), "reshaped"),
    "mirrored with equal second moments": (twisted(1), twisted(-1), "reshaped"),
    "opened": (tetrahedron(), tetrahedron(triangles=TETRAHEDRON[:3]), "opened"),
    "failed": (cube(0), lambda m: "#9999", "failing"),
    "lost a part": (cube(0), lambda m: f"{cube(0)(m)},#9999", "failing"),
}

NO_CHANGES = {
    "triangulated otherwise": (square([(1, 2, 3), (1, 3, 4)]), square([(1, 2, 5), (2, 3, 5), (3, 4, 5), (4, 1, 5)])),
    "seam turned": (lambda m: m.cylinder(0.1, 2), lambda m: m.cylinder(0.1, 2, x=(7, 1, 0))),
    "seam of a hole turned": (drilled_wall(1), drilled_wall(1, seam=(7, 0, 1))),
    "modelled otherwise": (
        lambda m: m.box((1, 2, 3)),
        lambda m: m.cut(m.box((4, 2, 3)), m.box((9, 9, 9), (1, -1, -1))),
    ),
    "split in two": (lambda m: m.box((3, 1, 1)), lambda m: f"{m.box((1, 1, 1))},{m.box((2, 1, 1), (1, 0, 0))}"),
    "overlapping items": (lambda m: m.box((3, 1, 1)), lambda m: f"{m.box((2, 1, 1))},{m.box((2, 1, 1), (1, 0, 0))}"),
    "far out": (lambda m: m.box((1, 2, 3), FAR), lambda m: m.box((2, 1, 3), shifted(FAR, (1, 0, 0)), x=(0, 1, 0))),
    "still failing": (lambda m: "#9999", lambda m: "#8888"),
}


@pytest.mark.parametrize("method", [[], ["--exact"], ["baseline"]], ids=["mesh", "exact", "baseline"])
@pytest.mark.parametrize("case", CHANGES)
def test_a_change_is_found(changes, case, method):
    old, new, kind = CHANGES[case]
    found = changes(model_of(cube(9), old), model_of(cube(9), new), *method)
    assert [(change["kind"], change["global_id"]) for change in found] == [(kind, f"{1:022}")]
    assert ("mirrored" in found[0]["message"]) >= ("mirrored" in case)


@pytest.mark.parametrize("method", [[], ["--exact"], ["baseline"]], ids=["mesh", "exact", "baseline"])
@pytest.mark.parametrize("case", NO_CHANGES)
def test_what_is_no_change_is_ignored(changes, case, method):
    assert changes(*map(model_of, NO_CHANGES[case]), *method) == []


def test_other_units_are_no_change(changes):
    assert changes(model_of(wall(1)), model_of(wall(1, scale=1000), prefix=".MILLI.")) == []


def test_renumbering_changes_not_even_the_baseline(ifckernel, changes, pavilion, tmp_path):
    renumbered = tmp_path / pavilion.name
    renumbered.write_text(re.sub(r"#(\d+)", lambda found: f"#{90000 - int(found[1])}", pavilion.read_text()))
    assert changes(pavilion, renumbered) == []
    for model, name in ((pavilion, "a.json"), (renumbered, "b.json")):
        ifckernel("measure", model, "-o", tmp_path / name, check=True)
    assert (tmp_path / "a.json").read_bytes() == (tmp_path / "b.json").read_bytes()


def test_the_largest_change_comes_first(changes):
    old, new = model_of(cube(0), cube(2), cube(4), cube(6, 0.1)), model_of(cube(0.01), cube(2), cube(7))
    found = changes(old, new)
    assert kinds(found) == ["moved", "removed", "moved"]
    assert [change["size"] for change in found] == pytest.approx([3, 0.1 * math.sqrt(3), 0.01], abs=1e-6)
    assert kinds(changes(new, old)) == ["moved", "added", "moved"]


BOTH_WAYS = pytest.mark.parametrize("way", [[], ["baseline"]], ids=["model", "baseline"])


def slab(*holes):
    """Of 80 by 50 m. A hole is x, y and its radius."""

    def make(m):
        body = m.box((80, 50, 0.3))
        for x, y, radius in holes:
            body = m.cut(body, m.cylinder(radius, 2, (x, y, -1)))
        return body

    return make


@BOTH_WAYS
@pytest.mark.parametrize(
    ("holes", "size"),
    [([(60.005, 40, 0.05)], 0.005), ([(60, 40, 0.06)], 0.01), ([], 0.15), ([(60, 40, 0.05), (60.1, 40, 0.006)], 0.05)],
    ids=["moved", "wider", "filled", "another beside it"],
)
def test_a_small_change_in_a_large_slab_has_its_distance_and_place(changes, way, holes, size):
    (change,) = changes(model_of(slab((3, 4, 0.05), (60, 40, 0.05))), model_of(slab((3, 4, 0.05), *holes)), *way)
    assert change["kind"] == "reshaped"
    assert change["size"] == pytest.approx(size + (0.006 if len(holes) == 2 else 0), abs=0.0011, rel=0.01)
    assert math.dist(change["place"][:2], (60, 40)) < 0.11


@BOTH_WAYS
def test_a_shift_does_not_hide_a_hole_that_has_moved_with_it(changes, way):
    def drilled(x, hole):
        return lambda m: m.cut(m.box((80, 50, 0.3), (x, 0, 0)), m.box((0.05, 0.05, 2), (x + hole, 9, -1)))

    assert kinds(changes(model_of(drilled(0, 7)), model_of(drilled(1, 7)), *way)) == ["moved"]
    assert kinds(changes(model_of(drilled(0, 7)), model_of(drilled(1, 7.01)), *way)) == ["reshaped"]


def test_a_baseline_stays_small_and_still_sees_one_of_many_holes(ifckernel, changes, tmp_path):
    holes = [(1 + 0.37 * i, 1 + (i * i * 0.731) % 47, 0.05) for i in range(200)]
    old, new = model_of(slab(*holes)), model_of(slab((1.005, 1, 0.05), *holes[1:]))
    assert kinds(changes(old, new, "baseline")) == ["reshaped"]
    assert changes(old, model_of(slab(*holes[::-1])), "baseline") == []
    (element,) = json.loads((tmp_path / "old.json").read_text())["models"][0]["elements"]
    plain = {key: value for key, value in element.items() if key != "evidence"}
    assert len(json.dumps(element, separators=",:")) <= 5 * len(json.dumps(plain, separators=",:"))


def test_equal_descriptions_are_not_built(ifckernel, tmp_path):
    path = model_of(lambda m: m.add(f"IFCSPHERE({m.axes},1.)")).save(tmp_path / "ball.ifc")
    result = ifckernel("compare", path, path, "--deflection=1e-6", "--max-triangles=10", "--verbose")
    assert result.stdout == "No change in 1 element\n"
    assert "limit-exceeded" not in result.stderr
    assert "limit-exceeded" in ifckernel("convert", path, tmp_path / "ball.stl", "--max-triangles=10").stderr


def hamlet(first_id=0, at=(0, 0, 0), heading=0, last=(1, 1, 3), last_at=9):
    """Blocks of which two are alike."""
    model = SampleModel()
    frame = model.frame(at, x=(math.cos(heading), math.sin(heading), 0))
    blocks = [((1, 1, 1), 0, 0), ((1, 1, 1), 3, 0), ((2, 1, 1), 0, 4), ((3, 1, 2), 4, 7), ((1, 2, 2), 7, 2)]
    for number, (size, x, y) in enumerate([*blocks, (last, last_at, 9)]):
        model.element(model.box(size, (x, y, 0)), global_id=f"{first_id + number:022}", at=frame)
    return model


@BOTH_WAYS
def test_new_global_ids_are_matched_by_geometry(changes, tmp_path, way):
    assert sorted(kinds(changes(hamlet(), hamlet(100), *way))) == ["added"] * 6 + ["removed"] * 6
    assert "--match geometry" in json.loads((tmp_path / "changes.json").read_text())["notes"][0]["message"]
    assert changes(hamlet(), hamlet(100), "--match=geometry", *way) == []
    for edit, kind in [({"last_at": 9.2}, "moved"), ({"last": (1, 1, 3.2)}, "reshaped")]:
        (change,) = changes(hamlet(), hamlet(100, **edit), "--match=geometry", *way)
        assert (change["kind"], change["size"]) == (kind, pytest.approx(0.2, abs=1e-5))
        assert (change["old_global_id"], change["global_id"]) == (f"{5:022}", f"{105:022}")


@BOTH_WAYS
@pytest.mark.parametrize(("first_id", "match"), [(0, "global-id"), (100, "geometry")])
@pytest.mark.parametrize(
    ("heading", "words"), [(0, "shifted by (500, 20, 3) m"), (math.pi / 6, "turned by 30° about Z")]
)
def test_a_motion_of_the_whole_model_is_told_once_and_first(changes, way, first_id, match, heading, words):
    new = hamlet(first_id, (500, 20, 3), heading, last=(1, 1, 3.01))
    whole, block = changes(hamlet(), new, "--match", match, *way)
    assert (whole["kind"], whole["type"]) == ("moved", "")
    assert words in whole["message"]
    assert whole["motion"][1] == pytest.approx([math.sin(heading), math.cos(heading), 0, 20], abs=1e-6)
    assert (block["kind"], block["size"]) == ("reshaped", pytest.approx(0.01, abs=1e-5))


@BOTH_WAYS
def test_colours_and_textures_count_on_request(changes, tmp_path, way):
    def two_blocks(painted):
        return lambda m: ",".join(m.styled(cube(x)(m), "'Paint'") if x == painted else cube(x)(m) for x in (0, 2))

    plain, left, right = (model_of(two_blocks(painted)) for painted in (None, 0, 2))
    assert changes(plain, left, *way) == changes(left, left, "--appearance", *way) == []
    (change,) = changes(plain, left, "--appearance", *way)
    assert (change["kind"], change["message"]) == ("restyled", "It has gained the colour #ff8000ff.")
    assert kinds(changes(left, right, "--appearance", *way)) == ["restyled"]

    (tmp_path / "a.png").write_bytes(png())
    (tmp_path / "b.png").write_bytes(png() + b"\0")
    images = (model_of(lambda m, name=name: m.textured(name)) for name in ("a.png", "b.png"))
    assert kinds(changes(*images, "--appearance", *way)) == ["restyled"]


def test_tolerances_can_be_set(changes):
    assert changes(model_of(cube(0)), model_of(cube(0.0005, 1.001)), "--tolerance=0.0021") == []
    assert kinds(changes(model_of(cube(0)), model_of(cube(0.003)), "--tolerance=0.002")) == ["moved"]
    assert changes(model_of(wall(1, 0.5)), model_of(wall(1, 0.51)), "--relative-tolerance=0.01") == []
    assert kinds(changes(model_of(wall(1, 0.5)), model_of(wall(1, 1)), "--relative-tolerance=0.01")) == ["reshaped"]


@pytest.mark.parametrize("missing", [False, True], ids=["repeated", "missing"])
def test_elements_without_a_global_id_of_their_own_are_paired_by_place(changes, tmp_path, missing):
    def saved(name, *places):
        text = model_of(*map(cube, places), global_id="X" * 22).text()
        (tmp_path / name).write_text(text.replace(spelled("X" * 22), "$") if missing else text)
        return tmp_path / name

    old = saved("old.ifc", 0, 2, 4)
    assert changes(old, saved("new.ifc", 4, 0, 2)) == []
    assert [(c["kind"], c["size"]) for c in changes(old, saved("new.ifc", 4, 2.5, 0))] == [("moved", 0.5)]
    assert kinds(changes(old, saved("new.ifc", 4, 2))) == ["removed"]


def test_folders_are_compared_by_the_names_of_their_models(changes, tmp_path):
    for name in ("same", "below/moved", "gone", "broken"):
        model_of(cube(0)).save(tmp_path / "old" / f"{name}.ifc")
    shutil.copytree(tmp_path / "old", tmp_path / "new")
    model_of(cube(1)).save(tmp_path / "new" / "below" / "moved.ifc")
    (tmp_path / "new" / "gone.ifc").rename(tmp_path / "new" / "fresh.ifc")
    (tmp_path / "new" / "broken.ifc").write_text("no model")
    found = {change["model"]: change["kind"] for change in changes(tmp_path / "old", tmp_path / "new")}
    assert found == {"below/moved.ifc": "moved", "gone.ifc": "removed", "fresh.ifc": "added", "broken.ifc": "failing"}


def test_models_are_measured_as_the_baseline_was(ifckernel, changes, pavilion, tmp_path):
    baseline = tmp_path / "walls.json"
    ifckernel("measure", pavilion, "-o", baseline, "--include=IfcWall", check=True)
    assert changes(baseline, pavilion) == changes(pavilion, baseline) == changes(baseline, baseline) == []
    refused = ifckernel("compare", baseline, pavilion, "--include=IfcSlab")
    assert refused.returncode == 2
    assert "different filters" in refused.stderr


def test_a_slowdown_is_reported_past_the_ratio(ifckernel, changes, pavilion, tmp_path):
    ifckernel("measure", pavilion, "-o", tmp_path / "timed.json", "--timings", check=True)
    baseline = json.loads((tmp_path / "timed.json").read_bytes())
    assert baseline["models"][0]["seconds"] >= 0

    def taking(seconds):
        baseline["models"][0]["seconds"] = seconds
        (tmp_path / f"{seconds}.json").write_text(json.dumps(baseline))
        return tmp_path / f"{seconds}.json"

    assert kinds(changes(taking(1), taking(2))) == ["slower"]
    assert changes(taking(1), taking(2), "--slowdown=3") == changes(taking(2), taking(1)) == []
    assert changes(taking(0.01), taking(0.05)) == []


@pytest.mark.parametrize(
    "arguments", [["--tolerance=-1"], ["--slowdown=0.5"], ["--include=IfcWal"], ["--html=page.txt"], ["--deflection=0"]]
)
def test_bad_options_are_refused(ifckernel, pavilion, arguments):
    assert ifckernel("compare", pavilion, pavilion, *arguments).returncode == 2


def test_names_stay_text_in_every_report(ifckernel, tmp_path):
    name = '</td><script>alert("x")</script>]]>&\x1b[2J\uffff'
    for side, x in (("old", 0), ("new", 1)):
        model = SampleModel()
        model.element(cube(x)(model), spelled(name))
        model.save(tmp_path / side / "<b>.ifc")
        model_of(cube(0)).save(tmp_path / side / "same.ifc")
    junit, page = tmp_path / "junit.xml", tmp_path / "page.html"
    result = ifckernel("compare", tmp_path / "old", tmp_path / "new", "--junit", junit, "--html", page)
    assert result.returncode == 1
    assert "\x1b" not in result.stdout

    suites = ElementTree.parse(junit).getroot()
    assert (suites.get("tests"), suites.get("failures")) == ("2", "1")
    (case,) = suites.findall("*/testcase[failure]")
    assert case.get("classname") == "<b>.ifc"
    assert name.partition("\x1b")[0] in case.get("name")
    assert page.read_text().count("<script>") == 1
    assert "<b>" not in page.read_text()


def test_the_page_shows_each_side_that_is_at_hand(ifckernel, tmp_path):
    def pictures(*sides):
        ifckernel("compare", *sides, "--html", tmp_path / "page.html")
        text = (tmp_path / "page.html").read_text()
        assert not re.search(r'href=|src="(?!data:)|url\(', text)
        found = re.findall(r'alt="(\w+)" src="data:image/png;base64,([^"]*)"', text)
        return {side: Image.open(io.BytesIO(base64.b64decode(data, validate=True))).tobytes() for side, data in found}

    old, new = model_of(wall(1)).save(tmp_path / "old.ifc"), model_of(wall(3)).save(tmp_path / "new.ifc")
    both = pictures(old, new)
    assert both["old"] != both["new"]
    ifckernel("measure", old, "-o", tmp_path / "old.json", check=True)
    assert list(pictures(tmp_path / "old.json", new)) == ["new"]


def test_each_of_several_namesakes_gets_its_own_picture(ifckernel, tmp_path):
    old = model_of().save(tmp_path / "old.ifc")
    new = model_of(wall(1), cube(9), global_id="X" * 22).save(tmp_path / "new.ifc")
    ifckernel("compare", old, new, "--html", tmp_path / "page.html")
    assert len(set(re.findall(r'base64,([^"]*)"', (tmp_path / "page.html").read_text()))) == 2
