import json
import os
import re
import shutil
import subprocess

import pytest
from faults import model_with
from sample_model import SampleModel

JSON = ("--log-format", "json")


def records(text):
    return [json.loads(line) for line in text.splitlines()]


@pytest.fixture
def damaged(tmp_path):
    """A sound block, a sphere without a radius, and a block whose cutter lies beside it."""
    model = SampleModel()
    model.element(model.block())
    model.element(model.add(f"IFCSPHERE({model.axes},-1.)"))
    model.cutter = model.box((1, 1, 1), (5, 0, 0))
    model.element(model.cut(model.block(2), model.cutter))
    model.path = model.save(tmp_path / "damaged.ifc")
    return model


def commands(model, folder):
    return {
        "convert": ["convert", model, folder / "out.stl"],
        "batch": ["batch", model, "--to", "stl", "--out-dir", folder / "out", "--force"],
        "measure": ["measure", model, "-o", folder / "out.json"],
        "compare": ["compare", model, model],
        "info": ["info", model],
    }


@pytest.mark.parametrize("name", ["convert", "batch", "measure", "compare", "info"])
def test_every_command_logs_and_prints_what_it_printed_without(ifckernel, damaged, tmp_path, name):
    command = commands(damaged.path, tmp_path)[name]
    plain = ifckernel(*command)
    to_file = ifckernel(*command, "-v", "--log-file", tmp_path / "run.log", *JSON)
    assert (to_file.returncode, to_file.stdout, to_file.stderr) == (plain.returncode, plain.stdout, plain.stderr)
    assert {"read", "index", "select", "total"} <= {r.get("phase") for r in records((tmp_path / "run.log").read_text())}

    verbose = ifckernel(*command, "--verbose")
    assert verbose.stdout == plain.stdout
    unstamped = [line for line in verbose.stderr.splitlines() if not re.match(r"\d{4}-\d\d-\d\d [\d:.]+ ", line)]
    assert unstamped == plain.stderr.splitlines()
    assert "Indexed" in verbose.stderr


@pytest.mark.parametrize(
    ("flags", "levels"),
    [
        ([], {"error"}),
        (["-v"], {"error", "info"}),
        (["-v", "--verbose"], {"error", "info", "debug"}),
        (["-vvvv"], {"error", "info", "debug", "trace"}),
    ],
)
def test_each_verbose_adds_a_level_and_json_takes_all_of_standard_error(convert, damaged, flags, levels):
    logged = records(convert(damaged.path, "out.stl", *flags, *JSON).stderr)
    assert {r["level"] for r in logged} == levels
    assert [(r["element"], r["code"]) for r in logged if "code" in r] == [(damaged.global_ids[1], "invalid-value")]


def test_the_options_may_come_before_the_command(ifckernel, pavilion):
    assert records(ifckernel("-v", *JSON, "info", pavilion).stderr)[-1]["phase"] == "total"


def test_one_elements_lines_tell_why_it_is_uncut(convert, damaged):
    logged = records(convert(damaged.path, "out.stl", "-vv", *JSON).stderr)
    own = [r for r in logged if r.get("element") == damaged.global_ids[2]]
    assert [f"#{r['id']}" for r in own if "cuts nothing" in r["message"]] == [damaged.cutter]


def test_an_element_that_shares_its_geometry_has_the_same_story(convert, tmp_path):
    model = SampleModel()
    item = model.cut(model.block(2), model.box((1, 1, 1), (5, 0, 0)))
    model.element(item, "'First'")
    model.element(item, "'Second'")
    logged = records(convert(model.save(tmp_path / "in.ifc"), "out.stl", "-vv", *JSON).stderr)
    assert sorted(r["element"] for r in logged if "cuts nothing" in r["message"]) == sorted(model.global_ids)


def test_an_element_that_is_left_out_is_named(convert, damaged):
    logged = records(convert(damaged.path, "out.stl", "--representation=Axis", "-vv", *JSON).stderr)
    assert [r["element"] for r in logged if "has no Axis" in r["message"]] == damaged.global_ids
    assert [r["code"] for r in logged if r["level"] == "error"] == ["nothing-to-write"]


def test_a_slow_element_is_named(convert, faulty, tmp_path):
    result = convert(model_with(tmp_path, "slow"), "out.stl", "-v", *JSON, env=faulty)
    slow = [r["element"] for r in records(result.stderr) if "is slow" in r["message"]]
    assert result.elements[1]["global_id"] in slow


def test_a_restart_of_the_worker_is_logged_with_its_cause(convert, faulty, tmp_path):
    result = convert(model_with(tmp_path, "abort"), "out.stl", "--threads=1", "-v", *JSON, env=faulty)
    (restart,) = [r for r in records(result.stderr) if "restarted" in r["message"]]
    assert restart["level"] == "warning"
    assert "SIGABRT" in restart["message"]
    assert f"#{result.elements[1]['id']}," in restart["message"]


def test_a_batch_says_what_it_skips_and_why_it_converts(ifckernel, pavilion, tmp_path):
    def decision(*more):
        said = ifckernel("batch", pavilion, "--to", "stl", "--out-dir", tmp_path, "-v", *JSON, *more).stderr
        (line,) = [r["message"] for r in records(said) if re.match("Skipped|Converting", r["message"])]
        return line

    assert "no state" in decision()
    assert "up to date" in decision()
    assert "forced" in decision("--force")
    (tmp_path / "pavilion.stl").unlink()
    assert "pavilion.stl is missing" in decision()
    assert "an option" in decision("--angle=10")


def test_many_processes_append_whole_lines_to_one_file(ifckernel, pavilion, tmp_path):
    (tmp_path / "in").mkdir()
    names = [str(shutil.copy(pavilion, tmp_path / "in" / f"{number}.ifc")) for number in range(6)]
    (tmp_path / "in" / "junk.ifc").write_text("junk")
    log = tmp_path / "run.log"
    log.write_text('{"message":"earlier"}\n')
    ifckernel("measure", tmp_path / "in", "-o", tmp_path / "out.json", "--threads=4", "-vvv", "--log-file", log, *JSON)
    logged = records(log.read_text())
    assert logged[0] == {"message": "earlier"}
    assert sorted(r["file"] for r in logged if r.get("phase") == "build") == names
    assert [(r["file"], r["code"]) for r in logged if "code" in r] == [(str(tmp_path / "in" / "junk.ifc"), "not-ifc")]


@pytest.mark.parametrize("log_format", ["text", "json"])
def test_names_cannot_break_a_line_or_steer_a_terminal(ifckernel, tmp_path, log_format):
    model = SampleModel()
    model.element(model.block(), r"'a\X\0Ab\X\1B[2J \X2\009B\X0\ {} %v \"'")
    path = model.save(tmp_path / os.fsdecode(b"\xff.ifc"))
    said = ifckernel("convert", path, tmp_path / "out.stl", "-vvv", "--log-format", log_format, text=False).stderr
    assert b"{} %v" in said
    assert b"\x1b" not in said
    assert all(re.match(rb'\d{4}-|\{"time"', line) for line in said.splitlines())
    if log_format == "json":
        assert any("a\nb" in r["message"] for r in records(said))


@pytest.mark.parametrize(
    ("log", "reason"),
    [
        ("model.txt", "input"),
        ("./out.stl", "output"),
        ("other.ifc", "model"),
        ("missing/run.log", "folder does not exist"),
        (".", "Is a directory"),
    ],
)
def test_a_log_that_would_harm_or_cannot_be_written_is_refused(ifckernel, pavilion, tmp_path, log, reason):
    shutil.copy(pavilion, tmp_path / "model.txt")
    result = ifckernel("convert", "model.txt", "out.stl", "--log-file", log, cwd=tmp_path)
    assert result.returncode == 2
    assert reason in result.stderr
    assert {file.name: file.read_bytes() for file in tmp_path.iterdir()} == {"model.txt": pavilion.read_bytes()}


def test_a_full_disk_under_the_log_is_told_and_costs_no_output(convert, pavilion):
    result = convert(pavilion, "out.stl", "--log-file", "/dev/full")
    assert (result.returncode, result.output.exists()) == (0, True)
    assert result.stderr.count("Cannot write the log") == 1


def test_an_unknown_format_is_refused(ifckernel, pavilion):
    assert ifckernel("info", pavilion, "--log-format", "xml").returncode == 2


@pytest.mark.parametrize(("name", "loads"), [("out.glb", False), ("out.stp", True)])
def test_open_cascade_is_loaded_only_for_exact_work(program, pavilion, tmp_path, name, loads):
    command = [program, "convert", pavilion, tmp_path / name, "-v"]
    said = subprocess.run(command, env=os.environ | {"LD_DEBUG": "files"}, capture_output=True, text=True, check=True)
    assert "libifckernel.so" in said.stderr
    assert ("libTKernel" in said.stderr, "Loaded Open CASCADE" in said.stderr) == (loads, loads)
