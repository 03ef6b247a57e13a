import json
import math

import pytest
from mesh_files import read_obj, volume

ARCH_AREA = 1.2 * 1.3 + math.pi * 0.6**2 / 2


def report_of(ifckernel, model, folder, *options, suffix="obj"):
    done = ifckernel("convert", model, folder / f"out.{suffix}", "--report", folder / "report.json", *options)
    return done, json.loads((folder / "report.json").read_text())


def names(report):
    return [element["name"] for element in report["elements"]]


@pytest.mark.parametrize("suffix", ["stp", "step", "brep", "stl", "obj", "glb", "png"])
def test_every_format_converts_cleanly_to_the_same_bytes_on_any_threads(ifckernel, pavilion, tmp_path, suffix):
    contents = set()
    for threads in (1, 2, 8):
        done, report = report_of(ifckernel, pavilion, tmp_path, "--threads", threads, suffix=suffix)
        assert (done.returncode, done.stderr) == (0, "")
        assert "21 of 21 elements converted" in done.stdout
        assert report["complete"]
        contents.add((tmp_path / f"out.{suffix}").read_bytes())
    assert len(contents) == 1


def test_body_openings_are_cut_and_reference_openings_are_given_on_request(ifckernel, pavilion, tmp_path):
    _, report = report_of(ifckernel, pavilion, tmp_path, "--include", "IfcWall", "--deflection", "0.00001")
    assert names(report) == ["Back wall", "Side wall"]
    back, _ = read_obj(tmp_path / "out.obj").values()
    assert volume(back) == pytest.approx(0.3 * (8 * 3.2 - 3 * ARCH_AREA), rel=1e-5)

    _, report = report_of(ifckernel, pavilion, tmp_path, "--representation", "Reference")
    assert names(report) == ["Slot"]
    assert volume(*read_obj(tmp_path / "out.obj").values()) == pytest.approx(0.3 * 0.8 * 2.2)


def test_filters_combine(ifckernel, pavilion, tmp_path):
    _, roofs = report_of(ifckernel, pavilion, tmp_path, "--include", "IfcRoof", "--include", "storey=Ground")
    assert names(roofs) == ["Roof", "Dome"]
    _, rest = report_of(
        ifckernel, pavilion, tmp_path, "--include", "ifcroof", "--exclude", roofs["elements"][0]["global_id"]
    )
    assert names(rest) == ["Dome"]


def test_a_faulty_item_costs_only_its_element(ifckernel, pavilion, tmp_path):
    lines = pavilion.read_text().splitlines()
    number, line = next(
        (number, line) for number, line in enumerate(lines, 1) if "IFCSPHERICALSURFACE" in line or "ROUNDEDRECT" in line
    )
    (tmp_path / "in.ifc").write_text(pavilion.read_text().replace(line, line.replace(",9.,", ",-9.,")))
    done, report = report_of(ifckernel, tmp_path / "in.ifc", tmp_path, "--quiet")
    assert (done.returncode, done.stdout) == (1, "")
    (failed,) = [element for element in report["elements"] if element["outcome"] != "converted"]
    assert (failed["name"], failed["outcome"], report["complete"]) == ("Podium", "failed", False)
    assert f"{failed['global_id']}: {line.split('=')[0]} IfcRoundedRectangleProfileDef, line {number}: " in done.stderr
    assert len(read_obj(tmp_path / "out.obj")) == 20


@pytest.mark.parametrize(
    ("content", "options", "complaint"),
    [
        (None, [], "No such file"),
        ("", [], "empty"),
        ("Dear reader,\n", [], "not"),
        ("pavilion", ["--deflection", "0"], "deflection"),
        ("pavilion", ["--angle", "nan"], "angle"),
        ("pavilion", ["--unit", "inch"], "inch"),
        ("pavilion", ["--threads", "0"], "--threads"),
        ("pavilion", ["--include", "IfcWal"], "IfcWal"),
        ("pavilion", ["--include", "IfcDoor"], "No selected element"),
        ("pavilion", ["--report", "out.stp"], "it is the output"),
    ],
)
def test_a_refusal_is_one_line_and_leaves_the_old_output(ifckernel, pavilion, tmp_path, content, options, complaint):
    if content is not None:
        (tmp_path / "in.ifc").write_text(pavilion.read_text() if content == "pavilion" else content)
    (tmp_path / "out.stp").write_text("old")
    done = ifckernel("convert", "in.ifc", "out.stp", *options, cwd=tmp_path)
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1)
    assert complaint in done.stderr
    assert (tmp_path / "out.stp").read_text() == "old"
    assert {path.name for path in tmp_path.iterdir()} <= {"in.ifc", "out.stp"}


def test_an_unknown_extension_is_refused_with_the_known_ones(ifckernel, pavilion, tmp_path):
    done = ifckernel("convert", pavilion, tmp_path / "out.dwg")
    assert done.returncode == 2
    assert ".stp" in done.stderr


def test_info_describes_the_model_and_its_place_on_earth(ifckernel, pavilion, tmp_path):
    place = (
        "#9000=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);#9001=IFCMAPCONVERSION(#5,#9000,451000.,5400000.,12.,0.,1.,$);"
    )
    (tmp_path / "in.ifc").write_text(pavilion.read_text().replace("DATA;", "DATA;" + place))
    done = ifckernel("info", tmp_path / "in.ifc")
    assert done.returncode == 0
    for fact in ("IFC4X3", "5 IfcColumn", "IfcBuildingStorey Ground", "EPSG:25832", "northing 5400000", "90 degrees"):
        assert fact in done.stdout
