"""Many files at once: the tree, isolation, resuming, shards, reports and progress."""

import csv
import json
import os
import pty
import shutil
import subprocess
from pathlib import Path

import pytest
from faults import is_running, model_with, wait_until
from mesh_files import read_stl, volume
from sample_model import SampleModel, png

STORED = Path(__file__).resolve().parents[1] / "fixtures" / "stored" / "version-1"


def cubes(path, *sizes):
    model = SampleModel()
    for size in sizes:
        model.element(model.block(size))
    return model.save(path)


def tree(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def outputs(folder):
    return sorted(name for name in tree(folder) if not name.startswith(".ifckernel/"))


@pytest.fixture
def models(tmp_path):
    for size, name in enumerate(["a.ifc", "b.IFC", "below/a.ifc"], 1):
        cubes(tmp_path / "in" / name, size)
    (tmp_path / "in" / "notes.txt").write_text("no model")
    return tmp_path / "in"


@pytest.fixture
def batch(ifckernel, models, tmp_path):
    """Runs a batch over `models`. The result also has `out`, a path, and `rows` and `done`, from the report."""

    def run(*arguments, to="stl", out="out", **options):
        report = tmp_path / "report.json"
        report.unlink(missing_ok=True)
        common = ["--to", to, "--out-dir", tmp_path / out, "--report", report]
        result = ifckernel("batch", models, *common, *arguments, **options)
        result.out = tmp_path / out
        result.rows = {row["name"]: row for row in json.loads(report.read_bytes())["files"]} if report.exists() else {}
        result.done = [name for name, row in result.rows.items() if not row["skipped"]]
        return result

    return run


def test_the_tree_is_mirrored_with_the_bytes_of_convert(batch, convert, models, pavilion):
    shutil.copy(pavilion, models)
    result = batch(to="stp,stl,glb")
    assert result.returncode == 0
    stems = ["a", "b", "below/a", "pavilion"]
    assert outputs(result.out) == [f"{stem}.{extension}" for stem in stems for extension in ("glb", "stl", "stp")]
    for name in ("pavilion.stp", "pavilion.stl", "pavilion.glb"):
        assert (result.out / name).read_bytes() == convert(pavilion, name).output.read_bytes()


@pytest.mark.parametrize("other", ["a.ifczip", "a.stl/c.ifc"])
def test_a_clash_is_refused_before_any_work(batch, models, other):
    cubes(models / other, 1)
    result = batch("--shard=2/2")
    assert result.returncode == 2
    assert "would both be written" in result.stderr
    assert not result.out.exists()


def test_equal_names_from_two_folders_are_refused(batch, models):
    result = batch(models / "below")
    assert result.returncode == 2
    assert "have the same name" in result.stderr


@pytest.mark.parametrize(
    "argument",
    ["--shard=0/2", "--shard=3/2", "--shard=1", "--memory-limit=lots", "--to=dwg", "--report=r.txt", "nowhere"],
)
def test_bad_arguments_are_refused(batch, argument):
    result = batch(argument)
    assert (result.returncode, tree(result.out)) == (2, {})


def test_each_failure_is_one_row(batch, models, faulty):
    (models / "text.ifc").write_text("no model")
    (models / "cut.ifc").write_text((models / "a.ifc").read_text().rpartition("ENDSEC")[0])
    SampleModel().save(models / "bare.ifc")
    model_with(models, "abort")
    result = batch(env=faulty)
    assert result.returncode == 1
    assert {name: (row["outcome"], *(d["code"] for d in row["diagnostics"])) for name, row in result.rows.items()} == {
        "a.ifc": ("converted",),
        "b.IFC": ("converted",),
        "bare.ifc": ("empty",),
        "below/a.ifc": ("converted",),
        "cut.ifc": ("partial", "truncated-file"),
        "model.ifc": ("partial", "element-crashed"),
        "text.ifc": ("failed", "not-ifc"),
    }
    again = batch()
    assert (again.returncode, again.done) == (1, ["model.ifc", "text.ifc"])


def test_with_nothing_written_the_status_is_2_and_repeats_are_grouped(batch, models):
    for name in ("a.ifc", "b.IFC", "below/a.ifc"):
        (models / name).write_text("no model")
    result = batch()
    assert result.returncode == 2
    assert result.stderr.count("[not-ifc]") == 1
    assert "3 times in 3 files" in result.stderr


@pytest.mark.parametrize(("limit", "code"), [("--timeout=3", "file-timeout"), ("--memory-limit=150M", "memory-limit")])
def test_a_file_is_given_up_at_its_limit(batch, models, faulty, limit, code):
    model = SampleModel()
    model.element(model.add(f"IFCSPHERE({model.axes},300.)"))
    (models / "hang.png").touch()
    model.element(model.textured("hang.png"))
    model.save(models / "model.ifc")
    result = batch(limit, "--threads=1", env=faulty)
    assert result.returncode == 1
    assert result.rows["model.ifc"]["diagnostics"][0]["code"] == code
    assert outputs(result.out) == ["a.stl", "b.stl", "below/a.stl"]


def test_only_what_is_out_of_date_is_done_again(batch, models):
    everything = batch().done
    os.utime(models / "a.ifc", (1, 1))
    result = batch("--threads=1")
    assert (result.returncode, result.done) == (0, [])
    cubes(models / "a.ifc", 7)
    os.utime(models / "a.ifc", (1, 1))
    assert batch().done == ["a.ifc"]
    (result.out / "b.stl").unlink()
    (result.out / "a.stl").write_bytes((result.out / "a.stl").read_bytes()[::-1])
    (result.out / ".ifckernel" / "below" / "a.ifc.json").write_text("{")
    assert batch().done == everything
    assert batch("--force").done == batch("--unit=m").done == batch("--unit=m", to="stl,obj").done == everything


def test_uniting_and_scaling_are_part_of_being_up_to_date(batch, convert, models):
    everything, options = batch().done, []
    for option in ("--unite=envelope", "--gap=0.1", "--scale=1:50", "--ascii"):
        options.append(option)
        assert batch(*options).done == everything
    result = batch(*options)
    assert result.done == []
    assert (result.out / "a.stl").read_bytes() == convert(models / "a.ifc", "a.stl", *options).output.read_bytes()


def test_every_option_that_changes_the_output_is_part_of_being_up_to_date(batch, convert, models):
    everything, options = batch(to="obj").done, []
    for option in ("--curves", "--no-openings", "--box=0,0,0,9,9,9", "--box=0,0,0,8,9,9", "--coordinates=element",
                   "--rotate=5", "--offset=1,0,0", "--up=y", "--types"):  # fmt: skip
        options = [*(kept for kept in options if kept[:5] != option[:5]), option]
        assert batch(*options, to="obj").done == everything
    result = batch(*options, to="obj")
    assert result.done == []
    assert (result.out / "a.obj").read_bytes() == convert(models / "a.ifc", "a.obj", *options).output.read_bytes()
    assert batch(to="stp").done == batch("--shared-parts", to="stp").done == everything


def test_a_texture_that_changes_goes_or_comes_is_noticed(batch, models):
    model_with(models, "bricks")
    batch(to="glb")
    assert batch(to="glb").done == []
    image = models / "bricks.png"
    for change in (lambda: image.write_bytes(png() + b"\0"), image.unlink, lambda: image.write_bytes(png())):
        change()
        assert batch(to="glb").done == ["model.ifc"]
        assert batch(to="glb").done == []


def test_lack_of_memory_while_reading_is_tried_again(batch, models, faulty):
    model_with(models, "no-memory")
    result = batch(env=faulty)
    assert "out-of-memory" in [diagnostic["code"] for diagnostic in result.rows["model.ifc"]["diagnostics"]]
    assert batch().done == ["model.ifc"]
    assert batch().done == []


def test_killed_and_run_again_it_gives_the_same_bytes(program, batch, models, faulty, tmp_path):
    cubes(models / "large.ifc", *range(1, 30))
    model_with(models, "wait-once")
    command = [program, "batch", models, "--to=stp,obj", "--out-dir", tmp_path / "out", "--threads=1"]
    with subprocess.Popen(command, env=faulty, stdout=subprocess.DEVNULL) as process:
        try:
            wait_until((models / "wait-once.png.reached").exists)
            family = [process.pid]
            for pid in family:
                for children in Path(f"/proc/{pid}/task").glob("*/children"):
                    family += map(int, children.read_text().split())
            assert len(family) > 1
        finally:
            process.kill()
    wait_until(lambda: not any(map(is_running, family)))
    assert outputs(tmp_path / "out") == ["large.obj", "large.stp"]

    resumed = batch(to="stp,obj")
    assert resumed.done == ["a.ifc", "b.IFC", "below/a.ifc", "model.ifc"]
    assert tree(resumed.out) == tree(batch(to="stp,obj", out="whole").out)


def test_shards_share_out_the_files(batch):
    shards = [batch(f"--shard={number}/4") for number in range(1, 5)]
    assert [shard.returncode for shard in shards] == [0] * 4
    assert sorted(name for shard in shards for name in shard.rows) == ["a.ifc", "b.IFC", "below/a.ifc"]
    assert tree(shards[0].out) == tree(batch(out="whole").out)


def test_split_gives_each_element_a_safe_name_of_its_own(convert, tmp_path):
    model = SampleModel()
    for size, global_id in enumerate(["../../x", "a$b", "A$B", "a$b", "y" * 300], 1):
        model.element(model.block(size), global_id=global_id)
    assert convert(model.save(tmp_path / "model.ifc"), "parts.stl", "--split", "--unit=m").returncode == 0
    volumes = {
        path.name.removeprefix("IfcBuildingElementProxy-"): round(volume(read_stl(path)))
        for path in (tmp_path / "parts").iterdir()
    }
    assert volumes == {"______x.stl": 1, "a-b.stl": 8, "A-B.2.stl": 27, "a-b.3.stl": 64, "y" * 76 + ".stl": 125}


def test_split_removes_the_files_of_elements_that_are_gone_and_no_others(batch, models):
    cubes(models / "a.ifc", 1, 2)
    folder = batch("--split", to="stl,stp").out / "a"
    assert len(tree(folder)) == 4
    (folder / "mine.stl").touch()
    cubes(models / "a.ifc", 1)
    assert batch("--split", to="stl,stp").done == ["a.ifc"]
    assert outputs(folder) == [f"IfcBuildingElementProxy-{0:022}.{end}" for end in ("stl", "stp")] + ["mine.stl"]


def test_names_stay_text_in_the_reports(batch, models, tmp_path):
    cubes(models / "=<b>\x1b.ifc", 1)
    (models / os.fsdecode(b"\xff.ifc")).write_text("no model")
    result = batch("--report", tmp_path / "rows.csv", "--report", tmp_path / "rows.html", errors="replace")
    assert "\x1b" not in result.stdout + result.stderr
    rows = list(csv.DictReader((tmp_path / "rows.csv").read_text().splitlines()))
    assert [(row["name"], row["outcome"]) for row in (rows[0], rows[-1])] == [
        ("'=<b>\x1b.ifc", "converted"),
        ("\ufffd.ifc", "failed"),
    ]
    page = (tmp_path / "rows.html").read_text()
    assert (page.count("<tr data-status"), page.count("<b>")) == (5, 0)


def test_state_of_version_1_opens_and_a_newer_one_is_refused(batch, models, tmp_path):
    """The state shows that it was read by having the file of an element that is gone removed."""
    shutil.copytree(STORED / "batch", tmp_path / "out")
    (old,) = outputs(tmp_path / "out")
    SampleModel().save(models / "model.ifc")
    assert batch("--split").returncode == 0
    assert old not in outputs(tmp_path / "out")

    state = tmp_path / "out" / ".ifckernel" / "model.ifc.json"
    state.write_text(json.dumps(json.loads(state.read_bytes()) | {"version": 2}))
    assert batch("--split").rows["model.ifc"]["diagnostics"][0]["code"] == "newer-format"


@pytest.mark.parametrize("command", [["batch", ".", "--to=stl", "--out-dir=out"], ["convert", "model.ifc", "out.stl"]])
def test_only_a_terminal_gets_a_progress_bar(ifckernel, faulty, tmp_path, command):
    model_with(tmp_path, "slow-1", "slow-2")
    options = {"cwd": tmp_path, "env": faulty | {"TERM": "xterm"}, "check": True}
    screen, terminal = pty.openpty()
    ifckernel(*command, "--threads=1", capture_output=False, stderr=terminal, **options)
    os.close(terminal)
    shown = os.read(screen, 65536).decode()
    os.close(screen)
    assert "\r[#" in shown
    assert " left" in shown
    assert shown.endswith("\r\x1b[K")
    assert "\x1b" not in ifckernel(*command, "--unit=m", **options).stderr
