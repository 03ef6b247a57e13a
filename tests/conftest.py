import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent

# For every process that a test starts, and for the Python package, which is imported later.
os.environ["IFCKERNEL_ASSERTIONS"] = "1"


@pytest.fixture(scope="session")
def program():
    """The program under test; IFCKERNEL_PROGRAM names one from another build."""
    return Path(os.environ.get("IFCKERNEL_PROGRAM", ROOT / "build" / "ifckernel")).resolve()


@pytest.fixture(scope="session")
def ifckernel(program):
    """Runs the program with the given arguments; keywords go to subprocess.run."""

    def run(*arguments, **options):
        options = {"capture_output": True, "text": True, "timeout": 120, "check": False} | options
        return subprocess.run([program, *map(str, arguments)], **options)

    return run


@pytest.fixture(scope="session")
def pavilion():
    return ROOT / "examples" / "models" / "pavilion.ifc"


@pytest.fixture(scope="session")
def cottage():
    return ROOT / "examples" / "models" / "cottage.ifc"


@pytest.fixture(scope="session")
def railway():
    return ROOT / "examples" / "models" / "railway.ifc"


@pytest.fixture
def faulty(program):
    return os.environ | {"LD_PRELOAD": str(program.parent / "tests" / "libfaulty_open.so")}


@pytest.fixture
def convert(ifckernel, tmp_path):
    """Converts a model into the test's folder. The result also has `output`, a path, `report` and its `elements`."""

    def run(model, name, *arguments, **options):
        output, report = tmp_path / name, tmp_path / "report.json"
        output.parent.mkdir(exist_ok=True)
        report.unlink(missing_ok=True)
        models = model if isinstance(model, list) else [model]
        result = ifckernel("convert", *models, output, "--report", report, *arguments, **options)
        result.output = output
        result.report = json.loads(report.read_bytes()) if report.exists() else {}
        result.elements = result.report.get("elements", [])
        return result

    return run
