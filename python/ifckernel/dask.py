"""Runs a batch on a dask.distributed cluster. It needs the extra `ifckernel[dask]`."""

from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError
from pathlib import Path
from typing import Unpack

from distributed import Client, Future, KilledWorker, as_completed

from ifckernel import _native
from ifckernel._jobs import formats_of
from ifckernel._native import TaskResult
from ifckernel._options import StrPath, TaskOptions, as_list, native_options
from ifckernel._task import Task, run_isolated

__all__ = ["batch"]


def _size_of(task: Task) -> int:
    try:
        return Path(task.path).stat().st_size
    except OSError:
        return 0  # Its task will say what is wrong.


def _result_of(task: Task, future: Future[str]) -> TaskResult:
    try:
        return _native.parse_task_result(future.result())
    except KilledWorker:
        return _native.failed_task(task.name, "worker-failed", "Every worker that tried it died.")
    except CancelledError:
        return _native.failed_task(task.name, "cancelled", "Its task was cancelled.")
    except Exception as error:
        return _native.failed_task(task.name, "worker-failed", f"Its task raised {type(error).__name__}: {error}")


def batch(
    client: Client,
    inputs: StrPath | Sequence[StrPath],
    to: str | Sequence[str],
    out_dir: StrPath,
    *,
    report: StrPath | None = None,
    timeout: float | None = None,
    memory_limit: int | None = None,
    progress: Callable[[int, int], object] | None = None,
    **options: Unpack[TaskOptions],
) -> list[TaskResult]:
    """Like `ifckernel.batch`, with one task for each file. All workers must see the files under the same paths.

    Each task is `isolated`, and runs on one thread unless `threads` says otherwise, for at most `timeout`
    seconds and with at most `memory_limit` bytes. The task of a worker that dies is run again by another. Whatever else
    befalls a task costs only its file. The largest files start first, and `progress` is called with (done, total) after
    each. Ctrl-C cancels the tasks that have not started, and is raised again once the report is written.
    """
    options.setdefault("threads", 1)
    formats, folder = formats_of(to), str(Path(out_dir).absolute())
    files = _native.plan_batch(as_list(inputs), formats, folder, native_options(options, TaskOptions))
    limited = {**options, "timeout": timeout, "memory_limit": memory_limit}
    tasks = [Task(str(path.absolute()), name, formats, folder, limited) for path, name in files]
    results = {task.name: _native.failed_task(task.name, "cancelled", "The batch was interrupted.") for task in tasks}
    submitted: dict[Future[str], Task] = {}
    try:
        for task in sorted(tasks, key=_size_of, reverse=True):
            submitted[client.submit(run_isolated, task, pure=False, priority=_size_of(task))] = task
        for done, future in enumerate(as_completed(submitted, loop=client.loop), 1):
            results[submitted[future].name] = _result_of(submitted[future], future)
            if progress is not None:
                progress(done, len(tasks))
    finally:
        try:
            if unfinished := [future for future in submitted if not future.done()]:
                client.cancel(unfinished)
        finally:
            if report is not None:
                _native.write_batch_report(list(results.values()), report)
    return list(results.values())
