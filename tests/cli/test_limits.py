"""Each limit refuses by name what would use up time or memory, and has a flag."""

import gzip

import pytest
from sample_model import SampleModel, png


def nested_lists(model, depth):
    points = model.add("IFCCARTESIANPOINTLIST3D(((0.,0.,0.)))")
    return model.add(f"IFCTRIANGULATEDFACESET({points},{'(' * depth}{')' * depth},$,((1,1,1)),$)")


def nested_solids(model, depth):
    item = model.block()
    for _ in range(depth):
        item = model.add(f"IFCCSGSOLID({item})")
    return item


def doubled_maps(model, depth):
    item = model.block()
    for _ in range(depth):
        item = model.mapped(item, item)
    return item


def sphere(model, radius):
    return model.add(f"IFCSPHERE({model.axes},{radius})")


def tube_along_spline(model, degree, count):
    points = ",".join([model.origin] * (count - 1) + [model.add("IFCCARTESIANPOINT((9.,0.,0.))")])
    knots = f"({degree + 1},{degree + 1}),(0.,1.),.UNSPECIFIED."
    spline = model.add(f"IFCBSPLINECURVEWITHKNOTS({degree},({points}),.UNSPECIFIED.,.F.,.F.,{knots})")
    return model.add(f"IFCSWEPTDISKSOLID({spline},0.1,$,$,$)")


def with_item(build, *arguments):
    model = SampleModel()
    model.element(build(model, *arguments))
    model.element(model.block(2))
    return model.text()


@pytest.mark.parametrize("output", ["out.glb", "out.stp"])
@pytest.mark.parametrize(
    ("limit", "item"),
    [
        ("list_nesting", (nested_lists, 100_000)),
        ("reference_depth", (nested_solids, 1_000)),
        ("instances", (doubled_maps, 60)),
        ("spline_degree", (tube_along_spline, 1_000, 1_001)),
        ("spline_points", (tube_along_spline, 3, 1_000_001)),
    ],
)
def test_an_element_beyond_a_default_limit_fails_alone(convert, limit, item, output):
    result = convert("-", output, input=with_item(*item))
    assert [element["outcome"] for element in result.elements] == ["failed", "converted"]
    [diagnostic] = result.elements[0]["diagnostics"]
    assert diagnostic["code"] == "limit-exceeded"
    assert limit in diagnostic["message"]


def test_too_many_triangles_are_refused_before_they_are_made(convert):
    result = convert("-", "out.stl", input=with_item(sphere, 1e8))
    assert [element["outcome"] for element in result.elements] == ["failed", "converted"]
    assert '"triangles"' in result.stderr


@pytest.mark.parametrize(
    ("limit", "item"),
    [
        ("list_nesting", (SampleModel.textured, "image.png")),
        ("reference_depth", (nested_solids, 3)),
        ("instances", (doubled_maps, 3)),
        ("triangles", (sphere, 1)),
        ("spline_degree", (tube_along_spline, 2, 3)),
        ("spline_points", (tube_along_spline, 1, 2)),
    ],
)
def test_a_flag_sets_each_limit(convert, limit, item):
    assert convert("-", "out.stl", input=with_item(*item)).returncode == 0
    result = convert("-", "out.stl", f"--max-{limit.replace('_', '-')}=1", input=with_item(*item))
    assert result.returncode != 0
    assert limit in result.stderr


def test_an_archive_may_expand_only_so_far(convert):
    bomb = gzip.compress(with_item(SampleModel.block).encode() + b" " * 5_000_000)
    refused = convert("-", "out.stl", input=bomb, text=False)
    assert refused.returncode == 2
    assert b"archive_expansion" in refused.stderr
    assert convert("-", "out.stl", "--max-archive-expansion=2000", input=bomb, text=False).returncode == 0


def test_a_huge_image_is_left_out(convert, tmp_path):
    (tmp_path / "image.png").write_bytes(png(20_000, 20_000))
    model = tmp_path / "model.ifc"
    model.write_text(with_item(SampleModel.textured, "image.png"))
    result = convert(model, "out.glb")
    assert result.returncode == 0
    assert "image_pixels" in result.stderr
    assert convert(model, "out.glb", f"--max-image-pixels={20_000**2}").stderr == ""


@pytest.mark.parametrize(
    "flag", ["--max-triangles=0", "--max-instances=-1", "--element-timeout=-1", "--element-timeout=nan"]
)
def test_a_senseless_setting_is_refused(convert, pavilion, flag):
    result = convert(pavilion, "out.stl", flag)
    assert result.returncode == 2
    assert flag.partition("=")[0] in result.stderr
