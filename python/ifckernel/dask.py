"""Runs a batch on a dask.distributed cluster. It needs the extra `ifckernel[dask]`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Unpack

from distributed import Client, KilledWorker

from ifckernel import _native
from ifckernel._jobs import formats_of
from ifckernel._native import TaskResult
from ifckernel._options import StrPath, TaskOptions, as_list, native_options
from ifckernel._task import Task, run_isolated

__all__ = ["batch"]


def batch(
    client: Client,
    inputs: StrPath | Sequence[StrPath],
    to: str | Sequence[str],
    out_dir: StrPath,
    *,
    report: StrPath | None = None,
    timeout: float | None = None,
    memory_limit: int | None = None,
    **options: Unpack[TaskOptions],
) -> list[TaskResult]:
    """Like `ifckernel.batch`, with one task for each file. All workers must see the files under the same paths.

    Each task runs in a process of its own, on one thread unless `threads` says otherwise, for at most `timeout`
    seconds and with at most `memory_limit` bytes. The task of a worker that dies is run again by another.
    """
    options.setdefault("threads", 1)
    formats, folder = formats_of(to), str(Path(out_dir).absolute())
    files = _native.plan_batch(as_list(inputs), formats, folder, native_options(options, TaskOptions))
    tasks = [Task(str(path.absolute()), name, formats, folder, options, timeout, memory_limit) for path, name in files]
    results = []
    for task, future in zip(tasks, client.map(run_isolated, tasks, pure=False), strict=True):
        try:
            results.append(_native.parse_task_result(future.result()))
        except KilledWorker:
            results.append(_native.failed_task(task.name, "worker-failed", "Every worker that tried it died."))
    if report is not None:
        _native.write_batch_report(results, report)
    return results
