import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def ifckernel():
    """Runs the program with the given arguments; keywords go to subprocess.run."""

    def run(*arguments, **options):
        options = {"capture_output": True, "text": True, "timeout": 120, "check": False} | options
        return subprocess.run([ROOT / "build" / "ifckernel", *map(str, arguments)], **options)

    return run


@pytest.fixture(scope="session")
def pavilion():
    return ROOT / "examples" / "models" / "pavilion.ifc"
