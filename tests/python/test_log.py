import logging
import signal
import subprocess
import sys

import ifckernel
import pytest


@pytest.fixture
def damaged(pavilion):
    return pavilion.read_bytes().replace(b"END-ISO-10303-21;", b"")


def test_phases_and_diagnostics_go_to_logging(damaged, caplog):
    caplog.set_level(logging.INFO, "ifckernel")
    list(ifckernel.from_bytes(damaged).meshes(threads=2))
    assert [r.ifc_phase for r in caplog.records if r.ifc_phase] == ["read", "index", "structure", "select", "build"]
    assert [(r.levelname, r.ifc_code) for r in caplog.records if r.ifc_code] == [("WARNING", "missing-end-marker")]


def test_a_level_that_is_set_later_counts(pavilion, caplog):
    element = ifckernel.open(pavilion).elements()[0]
    assert caplog.records == []
    caplog.set_level(ifckernel.TRACE, "ifckernel")
    element.to_step()
    own = [r for r in caplog.records if r.ifc_element == element.global_id]
    assert {ifckernel.TRACE, logging.DEBUG} <= {r.levelno for r in own}
    assert {r.ifc_file for r in own} == {str(pavilion)}


def test_jobs_on_many_files_log_too(pavilion, tmp_path, caplog):
    ifckernel.batch(pavilion, "stl", tmp_path)
    caplog.set_level(logging.INFO, "ifckernel")
    ifckernel.batch(pavilion, "stl", tmp_path)
    assert caplog.messages == [f"{pavilion}: Skipped: its outputs are up to date."]
    ifckernel.compare(ifckernel.measure(pavilion), pavilion)
    assert [r.ifc_phase for r in caplog.records].count("build") == 2


@pytest.fixture
def ctrl_c():
    """A process that is started in the background inherits SIGINT as ignored."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


@pytest.mark.usefixtures("ctrl_c")
def test_ctrl_c_inside_a_handler_is_not_lost(pavilion, caplog):
    class Interrupted(logging.Handler):
        def emit(self, record):
            logging.getLogger("ifckernel").removeHandler(self)
            raise KeyboardInterrupt

    caplog.set_level(logging.INFO, "ifckernel")
    logging.getLogger("ifckernel").addHandler(Interrupted())
    with pytest.raises(KeyboardInterrupt):
        ifckernel.open(pavilion).elements()


def test_nothing_is_printed_unless_logging_is_set_up(damaged):
    program = f"import sys; sys.path[:] = {sys.path!r}; import ifckernel; ifckernel.from_bytes(sys.stdin.buffer.read())"
    done = subprocess.run([sys.executable, "-c", program], input=damaged, capture_output=True, check=True)
    assert done.stdout + done.stderr == b""
