"""Work on many files."""

from collections.abc import Sequence
from pathlib import Path
from typing import Unpack

from ifckernel import _native
from ifckernel._native import Baseline, Comparison, Report, TaskResult
from ifckernel._options import (
    BaselineCompareOptions,
    BatchOptions,
    ConvertOptions,
    MeasureOptions,
    ModelCompareOptions,
    StrPath,
    as_list,
    native_options,
)


def formats_of(to: str | Sequence[str]) -> list[str]:
    return to.split(",") if isinstance(to, str) else list(to)


def convert_files(inputs: StrPath | Sequence[StrPath], path: StrPath, **options: Unpack[ConvertOptions]) -> Report:
    """Opens the files and converts them into one output. If that is `isolated`, only the worker reads them."""
    return _native.convert_files(as_list(inputs), path, native_options(options, ConvertOptions))


def batch(
    inputs: StrPath | Sequence[StrPath],
    to: str | Sequence[str],
    out_dir: StrPath,
    *,
    report: StrPath | None = None,
    **options: Unpack[BatchOptions],
) -> list[TaskResult]:
    """Converts files and folders one by one, skipping what is up to date. `report` is .json, .csv or .html."""
    job = (formats_of(to), out_dir, native_options(options, BatchOptions))
    results = [_native.run_task(path, name, *job) for path, name in _native.plan_batch(as_list(inputs), *job)]
    if report is not None:
        _native.write_batch_report(results, report)
    return results


def measure(inputs: StrPath | Sequence[StrPath], **options: Unpack[MeasureOptions]) -> Baseline:
    """Measures every element of the files and folders."""
    return _native.measure(as_list(inputs), native_options(options, MeasureOptions))


def compare(old: StrPath | Baseline, new: StrPath | Baseline, **options: Unpack[ModelCompareOptions]) -> Comparison:
    """Each side is a model, a folder or a baseline. With a baseline, models are measured as that was."""
    before, after = (
        Baseline.read(side) if not isinstance(side, Baseline) and Path(side).suffix == ".json" else side
        for side in (old, new)
    )
    if not isinstance(before, Baseline) and not isinstance(after, Baseline):
        return _native.compare_models(before, after, native_options(options, ModelCompareOptions))
    native = native_options(options, BaselineCompareOptions)
    known = next(side for side in (before, after) if isinstance(side, Baseline))

    def measured(side: StrPath | Baseline) -> Baseline:
        return side if isinstance(side, Baseline) else _native.measure_like([side], known, native)

    return _native.compare(measured(before), measured(after), native)
