"""One file of a batch, in a form that can be sent to another machine."""

from dataclasses import dataclass

from ifckernel import _native
from ifckernel._options import BatchOptions, native_options


@dataclass(frozen=True)
class Task:
    path: str
    name: str
    formats: list[str]
    out_dir: str
    options: dict[str, object]


def run_isolated(task: Task) -> str:
    """The task's result as JSON."""
    options = native_options(task.options | {"isolated": True}, BatchOptions)
    return _native.run_task(task.path, task.name, task.formats, task.out_dir, options).to_json()
