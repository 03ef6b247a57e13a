"""Gives earcut and Manifold the tasks of micro_benchmarks, and one task each that IFC files pose."""

import math
import timeit
from collections.abc import Callable
from functools import partial

import numpy as np
from manifold3d import Manifold, OpType
from mapbox_earcut import triangulate_float64


def milliseconds(work: Callable[[], object]) -> float:
    return 1000 * min(timeit.repeat(work, number=1, repeat=7))


def corners_used(points: list[tuple[float, float]], loop_ends: list[int]) -> int:
    return len(set(triangulate_float64(np.array(points, dtype=float), np.array(loop_ends, dtype=np.uint32))))


def cut_holes(count: int) -> None:
    hole = Manifold.cylinder(0.02, 0.01, quality=12)
    holes = [hole.translate((0.03 * math.sqrt(i), 0, 0)).rotate((0, 0, math.degrees(2.4 * i))) for i in range(count)]
    Manifold.batch_boolean([Manifold.cylinder(0.02, 1, quality=72), *holes], OpType.Subtract).to_mesh64()


def main() -> None:
    for count in (1000, 20_000):
        steps = np.arange(count)
        turns = np.exp(2j * math.pi * steps / count) * (10 - steps % 2)
        star = partial(triangulate_float64, np.c_[turns.real, turns.imag], np.array([count], dtype=np.uint32))
        print(f"earcut, a star of {count} points: {milliseconds(star):.2f} ms")
    # A neighbouring face may share the points that lie in line, so a watertight mesh needs them all.
    wall: list[tuple[float, float]] = [(0, 0), (2, 0), (5, 0), (5, 3), (0, 3)]
    windows: list[tuple[float, float]] = [(x + dx, y) for x in (1, 3) for dx, y in ((0, 1), (0, 2), (1, 2), (1, 1))]
    print(f"earcut, a wall with two windows: {corners_used(wall + windows, [5, 9, 13])} of 13 corners used")

    for count in (10, 100, 1000):
        print(f"Manifold, {count} holes: {milliseconds(partial(cut_holes, count)):.2f} ms")
    for short in (1e-9, 1e-5):
        cut = Manifold.cube((4, 0.25, 3)) - Manifold.cube((1, 0.25, 1)).translate((1, short, 1))
        print(f"Manifold, an opening {short:g} m short: {'goes through' if cut.genus() == 1 else 'leaves a skin'}")


if __name__ == "__main__":
    main()
