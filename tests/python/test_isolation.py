"""The worker really crashes and hangs, by the library of faulty_open.cpp, and this process goes on."""

import logging

import ifckernel
import pytest
from faults import model_with


@pytest.fixture
def model(faulty, monkeypatch, tmp_path):
    """Of its five elements, the second crashes a worker and the fourth hangs it."""
    monkeypatch.setenv("LD_PRELOAD", faulty["LD_PRELOAD"])
    return model_with(tmp_path, "crash", "sound", "hang")


ISOLATED = {"isolated": True, "element_timeout": 0.2}
FATES = [None, "element-crashed", None, "element-timeout", None]


def fate(diagnostics):
    return next((found.code for found in diagnostics if found.severity == "error"), None)


def test_writing_loses_only_those_elements(model, tmp_path, caplog):
    with caplog.at_level(logging.INFO, "ifckernel"):
        report = ifckernel.open(model).write(tmp_path / "out.glb", **ISOLATED)
    assert [fate(element.diagnostics) for element in report.elements] == FATES
    assert any("is restarted" in message for message in caplog.messages)
    assert [record.ifc_phase for record in caplog.records].count("index") == 1

    report = ifckernel.convert_files(model, tmp_path / "again.glb", **ISOLATED)
    assert [fate(element.diagnostics) for element in report.elements] == FATES
    assert (tmp_path / "again.glb").read_bytes() == (tmp_path / "out.glb").read_bytes()


@pytest.mark.parametrize("threads", [1, 4])
def test_a_stream_goes_on_where_it_was(model, threads):
    steps = []
    stream = ifckernel.open(model).instances(threads=threads, progress=lambda *step: steps.append(step), **ISOLATED)
    built = list(stream)
    assert [fate(diagnostics) for _, _, diagnostics in built] == FATES
    assert [len(instances) for _, instances, _ in built] == [1, 0, 1, 0, 1]
    assert built[2][1][0].mesh.parts[0].material.texture is not None
    assert steps == [(done, 5) for done in range(1, 6)]


def test_a_batch_and_a_baseline_keep_the_rest(model, tmp_path):
    (result,) = ifckernel.batch(model, "stl", tmp_path / "out", **ISOLATED)
    assert (result.outcome, result.elements.converted, result.elements.failed) == ("partial", 3, 2)
    assert ifckernel.measure(model, **ISOLATED).to_json().count('"element-') == 2


def test_a_limit_for_the_file_implies_isolation(model, tmp_path):
    with pytest.raises(ifckernel.Error) as refusal:
        ifckernel.convert_files(model, tmp_path / "out.stl", timeout=1)
    assert refusal.value.code == "file-timeout"
    assert not (tmp_path / "out.stl").exists()


def test_what_cannot_be_isolated_says_so(cottage):
    with pytest.raises(ifckernel.Error, match="isolated"):
        list(ifckernel.open(cottage).exact(isolated=True))
