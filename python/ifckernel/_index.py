"""Rays, boxes, sections, distances and clashes."""

import math
from collections.abc import Iterable, Sequence
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ifckernel import _native
from ifckernel._model import Element
from ifckernel._native import Clash, Diagnostic, Gap, Hit, Outline
from ifckernel._options import IndexOptions, Selection, native_options, numbers_of


def xyz(value: ArrayLike) -> list[float]:
    return numbers_of(value, 3, "A point or a direction must be (x, y, z).")


class Index:
    """The meshes of some elements, of any models, under one spatial index. It is safe to use from many threads.

    Elements are named by their places in `elements`.
    """

    def __init__(self, elements: Iterable[Element], **options: Unpack[IndexOptions]) -> None:
        self.elements = tuple(elements)
        natives = [element._native for element in self.elements]
        self._native = _native.Index.of(natives, native_options(options, IndexOptions))

    @property
    def diagnostics(self) -> list[Diagnostic]:
        """Of meshing them. What has failed is missing from every answer."""
        return self._native.diagnostics

    def select(self, **selection: Unpack[Selection]) -> list[int]:
        """Those that `Model.elements` gives for the selection."""
        return self._native.select(native_options(selection, Selection))

    def pick(self, origin: ArrayLike, direction: ArrayLike, length: float = math.inf) -> Hit | None:
        return self._native.pick(xyz(origin), xyz(direction), length)

    def pick_many(self, origins: ArrayLike, directions: ArrayLike) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
        """For rows of rays, or one direction for all: the element and the distance of each, or -1 and infinity."""
        starts, ways = (np.array(rows, dtype=float, ndmin=2) for rows in np.broadcast_arrays(origins, directions))
        elements, distances = np.empty(len(starts), np.int64), np.empty(len(starts))
        self._native.pick_many(starts, ways, elements, distances)
        return elements, distances

    def in_box(self, low: ArrayLike, high: ArrayLike) -> list[int]:
        """Those whose surface or inside meets the box or touches it."""
        return self._native.in_box(xyz(low), xyz(high))

    def section(self, origin: ArrayLike, normal: ArrayLike = (0, 0, 1)) -> list[Outline]:
        return self._native.section(xyz(origin), xyz(normal))

    def distance(self, first: int, second: int) -> Gap | None:
        """None if either has no geometry."""
        return self._native.distance(first, second)

    def clashes(
        self,
        first: Sequence[int] | None = None,
        second: Sequence[int] | None = None,
        tolerance: float = 0.001,
        threads: int = 0,
        stop: _native.Stop | None = None,
    ) -> list[Clash]:
        """The pairs of one from each list, by default of all, that overlap by more than the tolerance."""
        own, other = (range(len(self.elements)) if places is None else places for places in (first, second))
        options = native_options({"threads": threads, "stop": stop}, IndexOptions)
        return self._native.clashes(list(own), list(other), tolerance, options)
