"""The keyword arguments. docs/api.md gives their meanings and defaults."""

import os
from collections.abc import Callable, Mapping, Sequence
from typing import Literal, TypeAlias, TypedDict

import numpy as np

from ifckernel import _native
from ifckernel._errors import Error
from ifckernel._log import follow_level

StrPath: TypeAlias = str | os.PathLike[str]


class Selection(TypedDict, total=False):
    include: str | Sequence[str]
    exclude: str | Sequence[str]
    representation: str
    types: bool
    curves: bool
    openings: bool
    box: Sequence[float]


class Placing(TypedDict, total=False):
    coordinates: Literal["world", "map", "site", "building", "element"]
    rotate: float
    offset: Sequence[float]


class PlacedSelection(Selection, Placing, total=False):
    pass


class MeshOptions(TypedDict, total=False):
    deflection: float
    angle: float


class LimitOptions(TypedDict, total=False):
    limits: Mapping[str, int]


class OpenOptions(LimitOptions, total=False):
    threads: int
    log: Callable[[str], object]


class Isolation(TypedDict, total=False):
    isolated: bool


class FileLimits(TypedDict, total=False):
    """Either implies `isolated`."""

    timeout: float
    memory_limit: int


class RunOptions(Isolation, total=False):
    threads: int
    element_timeout: float


class Control(TypedDict, total=False):
    progress: Callable[[int, int], object]
    stop: _native.Stop


class OutputOptions(TypedDict, total=False):
    unit: Literal["mm", "m"]
    center: bool
    split: bool
    scale: float | str
    ascii: bool
    up: Literal["y", "z"]
    shared_parts: bool


class UniteOptions(TypedDict, total=False):
    unite: Literal["none", "element", "all", "envelope", "air"]
    gap: float


class ElementOptions(TypedDict, total=False):
    element_timeout: float
    stop: _native.Stop


class IndexOptions(MeshOptions, RunOptions, Control, total=False):
    pass


class JobOptions(Selection, MeshOptions, RunOptions, Control, UniteOptions, total=False):
    pass


class StreamOptions(JobOptions, Placing, total=False):
    pass


class WriteOptions(StreamOptions, OutputOptions, total=False):
    pass


class TaskOptions(PlacedSelection, MeshOptions, RunOptions, OutputOptions, UniteOptions, LimitOptions, total=False):
    force: bool
    shard: tuple[int, int]


class ConvertOptions(WriteOptions, LimitOptions, FileLimits, total=False):
    pass


class BatchOptions(TaskOptions, Control, FileLimits, total=False):
    pass


class MeasureOptions(JobOptions, LimitOptions, FileLimits, total=False):
    exact: bool
    timings: bool


class CompareOptions(TypedDict, total=False):
    distance: float
    relative: float
    slowdown: float
    least_slowdown: float
    match: Literal["global-id", "geometry"]
    appearance: bool


class BaselineCompareOptions(CompareOptions, Isolation, FileLimits, total=False):
    pass


class ModelCompareOptions(BaselineCompareOptions, JobOptions, LimitOptions, total=False):
    exact: bool


def numbers_of(value: object, count: int, complaint: str) -> list[float]:
    try:
        numbers = np.asarray(value, dtype=float).ravel()
    except (TypeError, ValueError):
        raise Error("invalid-option", complaint) from None
    if len(numbers) != count:
        raise Error("invalid-option", complaint)
    return [float(number) for number in numbers]


def native_options(given: Mapping[str, object], allowed: type) -> _native.Options:
    follow_level()
    options = _native.Options()
    for name, value in given.items():
        if name not in allowed.__annotations__:
            raise TypeError(f"unexpected keyword argument {name!r}; known are {', '.join(allowed.__annotations__)}")
        if name == "limits" and isinstance(value, Mapping):
            for limit, bound in value.items():
                setattr(options.limits, limit, bound)
        elif name == "box" and value is not None:
            options.set_box(numbers_of(value, 6, "The box must be (x0, y0, z0, x1, y1, z1) in metres."))
        elif name == "offset" and value is not None:
            options.offset = numbers_of(value, 3, "The offset must be (x, y, z) in metres.")
        elif value is not None:
            setattr(options, name, [value] if name in ("include", "exclude") and isinstance(value, str) else value)
    return options


def as_list(paths: StrPath | Sequence[StrPath]) -> list[StrPath]:
    return [paths] if isinstance(paths, str | os.PathLike) else list(paths)
