import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def test_damaged_fixtures_neither_crash_nor_hang(program, pavilion, tmp_path):
    folders = [ROOT / "tests" / "fixtures" / "cases", pavilion.parent]
    # A sanitizer reserves terabytes, and is many times slower.
    caps = [] if program.parent == ROOT / "build" else ["--megabytes=0", "--seconds=300"]
    command = [sys.executable, ROOT / "scripts" / "mutate.py", *folders, "--count=150", "--program", program, *caps]
    result = subprocess.run([*command, "--keep", tmp_path], capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout + result.stderr
    assert "150 mutations" in result.stdout
