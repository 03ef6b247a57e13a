"""Runs clang-tidy on every translation unit of the build that it has not already passed with the same content."""

import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

TIDY = "clang-tidy-16"
ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
PASSED = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "ifckernel" / "tidy"


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def inputs_by_source() -> dict[Path, list[Path]]:
    """The project's own files that went into each translation unit, as the compiler told Ninja."""
    inputs = {}
    for record in output_of("ninja", "-C", BUILD, "-t", "deps").split("\n\n"):
        names = [line.strip() for line in record.strip().splitlines()[1:]]
        files = [Path(os.path.normpath(BUILD / name)) for name in names if not name.startswith("/usr/")]
        if files:
            inputs[files[0]] = sorted(set(files))
    return inputs


@cache
def digest(file: Path) -> bytes:
    return hashlib.sha256(file.read_bytes()).digest()


def stamp_for(command: str, files: list[Path], version: str) -> Path:
    key = hashlib.sha256((version + command.replace(str(ROOT), "")).encode())
    for file in [ROOT / ".clang-tidy", *files]:
        key.update(digest(file))
    return PASSED / key.hexdigest()


def clang_arguments(command: str) -> list[str]:
    """The compiler's arguments without GCC's precompiled header, which Clang cannot read."""
    arguments = shlex.split(re.sub(r" -include \S+cmake_pch\S+| -o \S+ -c \S+", "", command))[1:]
    return [*arguments, "-Wno-unknown-warning-option", "-Wno-ignored-optimization-argument"]


def check(source: Path, command: str, stamp: Path) -> bool:
    arguments: list[str | Path] = [TIDY, "--quiet", source, "--", *clang_arguments(command)]
    run = subprocess.run(arguments, cwd=BUILD, capture_output=True, text=True, check=False)
    if run.returncode == 0:
        stamp.touch()
    else:
        print(run.stdout or run.stderr, flush=True)
    return run.returncode == 0


def main() -> int:
    PASSED.mkdir(parents=True, exist_ok=True)
    version = output_of(TIDY, "--version").splitlines()[0]
    inputs = inputs_by_source()
    commands = {
        Path(unit["file"]): unit["command"] for unit in json.loads((BUILD / "compile_commands.json").read_text())
    }
    stamps = {
        source: stamp_for(command, inputs[source], version)
        for source, command in commands.items()
        if source.is_relative_to(ROOT) and not source.is_relative_to(BUILD)
    }
    due = [source for source, stamp in stamps.items() if not stamp.exists()]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = list(pool.map(lambda source: check(source, commands[source], stamps[source]), due)).count(False)
    print(f"clang-tidy: {len(stamps)} files, {len(due)} checked anew, {failures} with findings")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
