"""The keyword arguments. docs/api.md gives their meanings and defaults."""

import os
from collections.abc import Callable, Mapping, Sequence
from typing import Literal, TypeAlias, TypedDict

from ifckernel import _native
from ifckernel._log import follow_level

StrPath: TypeAlias = str | os.PathLike[str]


class Selection(TypedDict, total=False):
    include: str | Sequence[str]
    exclude: str | Sequence[str]
    representation: str
    types: bool


class MeshOptions(TypedDict, total=False):
    deflection: float
    angle: float


class LimitOptions(TypedDict, total=False):
    limits: Mapping[str, int]


class OpenOptions(LimitOptions, total=False):
    threads: int
    log: Callable[[str], object]


class RunOptions(TypedDict, total=False):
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


class UniteOptions(TypedDict, total=False):
    unite: Literal["none", "element", "all", "envelope", "air"]
    gap: float


class StreamOptions(Selection, MeshOptions, RunOptions, Control, UniteOptions, total=False):
    pass


class WriteOptions(StreamOptions, OutputOptions, total=False):
    pass


class TaskOptions(Selection, MeshOptions, RunOptions, OutputOptions, UniteOptions, LimitOptions, total=False):
    force: bool
    shard: tuple[int, int]


class BatchOptions(TaskOptions, Control, total=False):
    pass


class MeasureOptions(StreamOptions, LimitOptions, total=False):
    exact: bool
    timings: bool


class CompareOptions(TypedDict, total=False):
    distance: float
    relative: float
    slowdown: float
    least_slowdown: float


def native_options(given: Mapping[str, object], allowed: type) -> _native.Options:
    follow_level()
    options = _native.Options()
    for name, value in given.items():
        if name not in allowed.__annotations__:
            raise TypeError(f"unexpected keyword argument {name!r}; known are {', '.join(allowed.__annotations__)}")
        if name == "limits" and isinstance(value, Mapping):
            for limit, bound in value.items():
                setattr(options.limits, limit, bound)
        elif value is not None:
            setattr(options, name, [value] if name in ("include", "exclude") and isinstance(value, str) else value)
    return options


def as_list(paths: StrPath | Sequence[StrPath]) -> list[StrPath]:
    return [paths] if isinstance(paths, str | os.PathLike) else list(paths)
