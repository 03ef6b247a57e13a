"""The worker is really crashed, stalled and killed: by signals, and by the library of faulty_open.cpp."""

import os
import signal
import subprocess
import time
from pathlib import Path

import pytest
from faults import is_running, model_with, wait_until
from sample_model import SampleModel


def fates(result):
    """For each element, the code that failed it, or else its outcome."""
    return [e["diagnostics"][-1]["code"] if e["outcome"] == "failed" else e["outcome"] for e in result.elements]


@pytest.fixture
def held(program, faulty, tmp_path):
    """Starts a conversion over an older output; gives it and its worker's id once that holds the second element."""
    started = []

    def start(*arguments):
        output = tmp_path / "out" / "model.stl"
        output.parent.mkdir()
        output.write_text("old")
        command = [program, "convert", model_with(tmp_path, "wait-once"), output, "--threads=1", *arguments]
        process = subprocess.Popen(
            command,
            env=faulty,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        started.append(process)
        wait_until((tmp_path / "wait-once.png.reached").exists)
        return process, int(Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text())

    yield start
    for process in started:
        process.kill()
        process.communicate()


@pytest.mark.parametrize("threads", [1, 4])
@pytest.mark.parametrize(
    ("image", "code"),
    [
        ("crash", "element-crashed"),
        ("abort", "element-crashed"),
        ("kill", "element-crashed"),
        ("hang", "element-timeout"),
    ],
)
def test_only_the_guilty_element_fails(convert, faulty, tmp_path, threads, image, code):
    model = model_with(tmp_path, "slow", image)
    result = convert(model, "out.stl", "--threads", threads, "--element-timeout=0.5", env=faulty)
    assert result.returncode == 1
    assert fates(result) == ["converted", "converted", code, "converted"]


@pytest.mark.parametrize("extension", ["stp", "brep", "stl", "obj", "glb", "png"])
def test_output_after_a_crash_is_that_of_the_other_elements(convert, faulty, tmp_path, extension):
    model = model_with(tmp_path, "abort", "sound")
    crashed = convert(model, f"rest/out.{extension}", "--center", env=faulty)
    others = convert(model, f"others/out.{extension}", "--center", "--exclude", crashed.elements[1]["global_id"])
    assert (crashed.returncode, others.returncode) == (1, 0)
    files = [{f.name: f.read_bytes() for f in result.output.parent.iterdir()} for result in (crashed, others)]
    assert files[0] == files[1]


def test_several_guilty_elements_are_each_found(convert, faulty, tmp_path):
    model = model_with(tmp_path, "crash", "sound", "hang", "crash")
    result = convert(model, "out.stl", "--threads=4", "--element-timeout=0.5", env=faulty)
    assert fates(result)[1:5] == ["element-crashed", "converted", "element-timeout", "element-crashed"]


def test_waiting_for_a_shared_result_is_no_overrun(convert, faulty, tmp_path):
    model = model_with(tmp_path, "slow", "slow")
    assert fates(convert(model, "out.stl", "--threads=4", "--element-timeout=0.3", env=faulty)) == ["converted"] * 4


def test_waiting_for_a_shared_result_is_no_part_in_a_crash(convert, faulty, tmp_path):
    model = model_with(tmp_path, "slow", "slow", "crash")
    assert fates(convert(model, "out.stl", "--threads=4", env=faulty))[1:4] == ["converted"] * 2 + ["element-crashed"]


def test_an_element_that_computes_too_long_is_given_up(convert, tmp_path):
    model = SampleModel()
    model.element(model.add(f"IFCSPHERE({model.axes},1.)"))
    model.element(model.block())
    result = convert(model.save(tmp_path / "in.ifc"), "out.stl", "--deflection=3e-6", "--element-timeout=0.02")
    assert fates(result) == ["element-timeout", "converted"]


def test_a_piped_model_outlives_a_worker(convert, faulty, tmp_path):
    result = convert("-", "die-once/out.stl", input=model_with(tmp_path).read_text(), env=faulty)
    assert (tmp_path / "die-once.reached").exists()
    assert fates(result) == ["converted"] * 2


@pytest.mark.parametrize("name", ["crash", "kill"])
def test_a_death_outside_any_element_writes_nothing(convert, faulty, tmp_path, name):
    result = convert(model_with(tmp_path).rename(tmp_path / f"{name}.ifc"), "out/model.stl", env=faulty)
    assert result.returncode == 2
    assert "no element is to blame" in result.stderr
    assert not any(result.output.parent.iterdir())


@pytest.mark.parametrize(
    ("sent", "status", "said"),
    [
        (signal.SIGSEGV, 1, "[element-crashed]"),
        (signal.SIGSTOP, 1, "[element-timeout]"),
        (signal.SIGKILL, 0, "3 of 3 elements converted"),
        (signal.SIGTERM, -signal.SIGTERM, ""),
    ],
)
def test_a_signal_to_the_worker(held, sent, status, said):
    process, worker = held("--element-timeout=1")
    os.kill(worker, sent)
    assert said in process.communicate(timeout=60)[0]
    assert process.returncode == status


@pytest.mark.parametrize(
    ("send", "sent"), [(os.killpg, signal.SIGINT), (os.kill, signal.SIGTERM), (os.kill, signal.SIGKILL)]
)
def test_an_interrupted_run_leaves_the_old_file_and_nothing_else(held, tmp_path, send, sent):
    process, worker = held()
    send(process.pid, sent)
    assert process.wait(60) == -sent
    wait_until(lambda: not is_running(worker))
    assert {file.name: file.read_text() for file in (tmp_path / "out").iterdir()} == {"model.stl": "old"}


def test_time_stands_still_while_the_program_is_suspended(held):
    process, worker = held("--element-timeout=0.5")
    os.killpg(process.pid, signal.SIGSTOP)
    time.sleep(2)
    os.killpg(process.pid, signal.SIGCONT)
    time.sleep(0.3)
    assert is_running(worker)
