"""Baselines and take-off tables, and the baselines that the project keeps."""

import csv
import json
from pathlib import Path

import pytest
from faults import model_with
from sample_model import SampleModel, spelled

FIXTURES = Path(__file__).resolve().parents[1] / "fixtures"


def test_a_baseline_has_a_line_for_each_element_in_the_order_of_their_global_ids(ifckernel, tmp_path):
    model = SampleModel()
    model.element(model.box((2, 3, 5), (10, 20, 30)), "'Block'", "B" * 22)
    model.element("#9999", "'Broken'", "A" * 22)
    output = tmp_path / "baseline.json"
    assert ifckernel("measure", model.save(tmp_path / "model.ifc"), "-o", output, "--deflection=0.002").returncode == 1

    baseline = json.loads(output.read_bytes())
    assert (baseline["format"], baseline["version"]) == ("ifckernel baseline", 1)
    assert baseline["settings"]["deflection"] == 0.002
    broken, block = (json.loads(line.rstrip(",")) for line in output.read_text().splitlines() if "global_id" in line)
    assert baseline["models"][0]["elements"] == [broken, block]
    assert [d["code"] for d in broken["diagnostics"]] == ["dangling-reference"]
    assert (block["name"], block["closed"], block["volume"], block["area"]) == ("Block", True, 30, 62)
    assert block["box"] == [[10, 20, 30], [12, 23, 35]]
    assert block["solid"] == {"centroid": [11, 21.5, 32.5], "second": [10, 0, 0, 22.5, 0, 62.5], "third": [0] * 10}


def test_a_baseline_does_not_depend_on_the_threads(ifckernel, tmp_path):
    for threads in (1, 3):
        ifckernel("measure", FIXTURES / "cases", "-o", tmp_path / f"{threads}.json", "--threads", threads, check=True)
    assert (tmp_path / "1.json").read_bytes() == (tmp_path / "3.json").read_bytes()


def test_a_take_off_keeps_names_as_text(ifckernel, tmp_path):
    formulas = ["=1+1", "+A1", "-2", "@SUM(A1)", " =1", "\t=1"]
    others = ['a,"b"\nc;d', "Tür"]
    model = SampleModel()
    for name in formulas + others:
        model.element(model.box((1, 2, 3), (-1, 0, 0)), spelled(name))
    ifckernel("measure", model.save(tmp_path / "model.ifc"), "-o", tmp_path / "table.csv", check=True)
    with (tmp_path / "table.csv").open(newline="", encoding="utf-8") as table:
        rows = list(csv.DictReader(table))
    assert [row["name"] for row in rows] == ["'" + name for name in formulas] + others
    assert {(row["volume"], row["area"], row["min_x"], row["centroid_z"]) for row in rows} == {("6", "22", "-1", "1.5")}


def test_reference_geometry_gives_the_quantities_of_openings(ifckernel, tmp_path):
    model = SampleModel()
    model.element(model.box((0.9, 0.2, 2)))
    text = model.text().replace("'Body'", "'Reference'").replace("IFCBUILDINGELEMENTPROXY", "IFCOPENINGELEMENT")
    (tmp_path / "model.ifc").write_text(text)
    ifckernel("measure", "model.ifc", "-o", "openings.csv", "--representation=Reference", cwd=tmp_path, check=True)
    (row,) = csv.DictReader((tmp_path / "openings.csv").read_text().splitlines())
    assert (row["type"], row["volume"]) == ("IfcOpeningElement", "0.36")


def test_a_crash_costs_one_element(ifckernel, faulty, tmp_path):
    output = tmp_path / "baseline.json"
    assert ifckernel("measure", model_with(tmp_path, "abort"), "-o", output, env=faulty).returncode == 1
    elements = json.loads(output.read_bytes())["models"][0]["elements"]
    assert [e.get("volume") or e["diagnostics"][0]["code"] for e in elements] == [1, "element-crashed", 8]


@pytest.mark.parametrize(
    "method", [[], ["--exact"], ["--deflection=0.02", "--angle=60"], ["--deflection=0.0003", "--angle=11"]]
)
def test_the_fixtures_still_have_their_geometry_however_it_is_measured(ifckernel, tmp_path, method):
    result = ifckernel("compare", FIXTURES / "cases.baseline.json", FIXTURES / "cases", *method)
    assert (result.returncode, result.stderr) == (0, ""), result.stdout
    # Evidence is always of one fineness, so it takes the measures alone to hold the others to it.
    text = (FIXTURES / "cases.baseline.json").read_text()
    (tmp_path / "plain.json").write_text(text.replace('"evidence"', '"unknown"'))
    result = ifckernel("compare", tmp_path / "plain.json", FIXTURES / "cases", *method)
    assert result.returncode == 0, result.stdout


def test_a_baseline_without_evidence_opens_and_says_what_it_cannot_see(ifckernel):
    stored = FIXTURES / "stored" / "version-1"
    result = ifckernel("compare", stored / "baseline.json", stored / "model.ifc")
    assert result.stdout == "No change in 4 elements\n"
    assert "cannot see a small change in a large element" in result.stderr


def test_stored_evidence_opens(ifckernel, tmp_path):
    """Its triangles are unpacked only if the other side's differ."""
    stored = FIXTURES / "stored" / "version-1"
    baseline = json.loads((stored / "baseline-with-evidence.json").read_text())
    evidence = [element["evidence"] for element in baseline["models"][0]["elements"] if "evidence" in element]

    def compared():
        (tmp_path / "old.json").write_text(json.dumps(baseline))
        result = ifckernel("compare", tmp_path / "old.json", stored / "model.ifc", "--appearance")
        return result.stdout + result.stderr

    for each in evidence:
        each["origin"][0] += 1e-6
    assert compared() == "No change in 4 elements\n"
    evidence[0]["triangles"] = evidence[0]["triangles"][:-8]
    assert "triangles are damaged" in compared()
    for each in evidence:
        each["triangles"] = ""
    assert compared() == "No change in 4 elements\n"


@pytest.mark.parametrize(
    ("damage", "reason"),
    [
        (lambda text: text.replace('"version":1', '"version":2'), "use a newer ifckernel"),
        (lambda text: text[:-20], "no valid ifckernel baseline"),
        (lambda text: text.replace('"box":', '"bux":'), "no valid ifckernel baseline"),
        (lambda text: text.replace('"closed":true', '"closed":"yes"'), "no valid ifckernel baseline"),
        (lambda text: "[" * 100_000 + "]" * 100_000, "no valid ifckernel baseline"),
    ],
)
def test_a_newer_or_damaged_baseline_is_refused(ifckernel, tmp_path, damage, reason):
    stored = FIXTURES / "stored" / "version-1" / "baseline.json"
    (tmp_path / "bad.json").write_text(damage(stored.read_text()))
    result = ifckernel("compare", tmp_path / "bad.json", stored)
    assert result.returncode == 2
    assert reason in result.stderr
