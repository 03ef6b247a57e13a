"""Runs one file of a batch in a process of its own, so that a crash costs only that file."""

import json
import os
import resource
import subprocess
import sys
import threading
from dataclasses import asdict, dataclass
from pathlib import Path

from ifckernel import _native
from ifckernel._options import TaskOptions, native_options


@dataclass(frozen=True)
class Task:
    path: str
    name: str
    formats: list[str]
    out_dir: str
    options: TaskOptions
    timeout: float | None
    memory_limit: int | None


def run_isolated(task: Task) -> str:
    """The task's result as JSON."""
    package_folder = str(Path(__file__).parent.parent)
    program = "import sys; sys.path.insert(0, sys.argv[1]); from ifckernel._task import main; main()"
    parent_alive, held_open = os.pipe()
    command = [sys.executable, "-c", program, package_folder, str(parent_alive)]
    try:
        done = subprocess.run(
            command,
            input=json.dumps(asdict(task)),
            capture_output=True,
            encoding="utf-8",
            timeout=task.timeout,
            pass_fds=[parent_alive],
            check=False,
        )
    except subprocess.TimeoutExpired:
        return _native.failed_task(task.name, "file-timeout", f"It was given up after {task.timeout:g} s.").to_json()
    finally:
        os.close(parent_alive)
        os.close(held_open)
    if done.returncode == 0:
        return done.stdout
    last_words = " ".join(done.stderr.splitlines()[-1:])
    return _native.failed_task(
        task.name, "worker-failed", f"Its process ended with status {done.returncode}. {last_words}".strip()
    ).to_json()


def exit_when_closed(pipe: int) -> None:
    """If the worker is killed, its task is run again elsewhere, and must not go on here."""
    os.read(pipe, 1)
    os._exit(1)


def main() -> None:
    threading.Thread(target=exit_when_closed, args=(int(sys.argv[2]),), daemon=True).start()
    task = Task(**json.load(sys.stdin))
    if task.memory_limit is not None:
        resource.setrlimit(resource.RLIMIT_DATA, (task.memory_limit, task.memory_limit))
    result = _native.run_task(
        task.path, task.name, task.formats, task.out_dir, native_options(task.options, TaskOptions)
    )
    sys.stdout.buffer.write(result.to_json().encode())
