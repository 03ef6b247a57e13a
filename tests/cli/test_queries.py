"""Rays, boxes, sections, distances and clashes: in closed form, and against brute force on random blocks."""

import itertools
import math
import os
import random

import ifckernel
import numpy as np
import pytest
from sample_model import SampleModel

SEEDS = int(os.environ.get("IFCKERNEL_SEEDS", "25"))


def index_of(*shapes, **options):
    model = SampleModel()
    for shape in shapes:
        model.element(shape(model))
    return ifckernel.Index(ifckernel.from_bytes(model.text().encode()).elements(), **options)


def block(size, origin=(0, 0, 0), **axes):
    return lambda m: m.box(size, origin, **axes)


def area_of(points, normal=(0, 0, 1)):
    return np.cross(points - points[0], np.roll(points, -1, axis=0) - points[0]).sum(axis=0) @ normal / 2


def holed_slab(m):
    return m.cut(m.box((4, 3, 0.2)), m.cylinder(0.5, 2, (2, 1.5, -1)))


def test_a_ray_meets_the_nearest_surface_and_passes_through_a_hole():
    index = index_of(holed_slab, block((4, 3, 1), (0, 0, -3)))
    hit = index.pick((1, 1, 5), (0, 0, -2))
    assert (hit.element, hit.distance, *hit.point, *hit.normal) == pytest.approx((0, 4.8, 1, 1, 0.2, 0, 0, 1))
    assert index.elements[0].mesh().parts[0].item == hit.item
    assert index.pick((2, 1.5, 5), (0, 0, -1)).element == 1
    assert index.pick((2, 1.5, 0.1), (1, 1, 0)).distance == pytest.approx(0.5, abs=0.001)
    assert index.pick((1, 1, 5), (0, 0, 1)) is index.pick((1, 1, 5), (0, 0, -1), 4.7) is None
    # Along the edge between two triangles.
    assert index.pick_many([(x, 0.75 * x, -9) for x in np.linspace(0.1, 3.9, 50)], (0, 0, 1))[1] == pytest.approx(6)


def test_a_section_gives_closed_outlines_with_the_material_on_their_left():
    index = index_of(holed_slab)
    for height in (0.1, 0.2):
        hole, rim = sorted(index.section((0, 0, height)), key=lambda outline: area_of(outline.points))
        assert (hole.closed, rim.closed, len(rim.points), area_of(rim.points)) == (True, True, 4, pytest.approx(12))
        assert area_of(hole.points) == pytest.approx(-math.pi / 4, abs=0.001 * math.pi)
    assert index.section((0, 0, 0)) == index.section((0, 0, 1)) == []
    (hexagon,) = index_of(block((1, 1, 1))).section((0.5, 0.5, 0.5), (1, 1, 1))
    assert area_of(hexagon.points, np.ones(3) / math.sqrt(3)) == pytest.approx(3 * math.sqrt(3) / 4)
    sheet = index_of(lambda m: m.faces([(0, 0, 0), (2, 0, 0), (2, 0, 2), (0, 0, 2)], [(1, 2, 3), (1, 3, 4)]))
    (line,) = sheet.section((0, 0, 1))
    assert (line.closed, sorted(line.points[:, 0])) == (False, [0, 2])


def test_distances():
    crossing = block((0.1, 9, 0.1), (0.4, -4, 3), z=(1, 0, 1), x=(1, 0, -1))
    index = index_of(block((1, 1, 1)), block((1, 1, 1), (4, 5, 0)), crossing, block((0.2, 0.2, 0.2), (0.4, 0.4, 0.4)))
    gap = index.distance(0, 1)
    assert (gap.distance, *gap.start[:2], *gap.end[:2]) == pytest.approx((5, 1, 1, 4, 5))
    assert index.distance(0, 2).distance == pytest.approx(2 - 0.1 / math.sqrt(2))
    assert index.distance(0, 3).distance == index.distance(3, 0).distance == 0


WALL = block((4, 0.2, 3))
CLASHES = {
    "end to end": (WALL, block((4, 0.2, 3), (4, 0, 0)), False),
    "overlapping within the tolerance": (WALL, block((4, 0.2, 3), (3.9995, 0, 0)), False),
    "overlapping in line": (WALL, block((4, 0.2, 3), (3.998, 0, 0)), True),
    "a duplicate": (WALL, WALL, True),
    "crossing": (WALL, block((0.2, 4, 3), (1, -2, 0)), True),
    "within": (WALL, block((0.1, 0.1, 0.1), (1, 0.05, 1)), True),
    "a foil through it": (WALL, block((0.0002, 4, 1), (1, -2, 1)), True),
    "a sheet through it": (WALL, lambda m: m.faces([(1, -1, 1), (1, 9, 1), (1, -1, 2)], [(1, 2, 3)]), True),
    "a sheet on it": (WALL, lambda m: m.faces([(1, 0, 1), (2, 0, 1), (1, 0, 2)], [(1, 2, 3)]), False),
    "a pipe in its hole": (holed_slab, lambda m: m.cylinder(0.5, 2, (2, 1.5, -1), x=(7, 1, 0)), False),
    "a pipe too thick": (holed_slab, lambda m: m.cylinder(0.51, 2, (2, 1.5, -1)), True),
    "two sheets crossing": (
        lambda m: m.faces([(0, 0, 0), (4, 0, 0), (0, 4, 0)], [(1, 2, 3)]),
        lambda m: m.faces([(1, 0, -1), (1, 2, -1), (1, 1, 1)], [(1, 2, 3)]),
        True,
    ),
}


@pytest.mark.parametrize("case", CLASHES)
def test_clashes(case):
    first, second, clashes = CLASHES[case]
    index = index_of(first, second)
    assert [(clash.first, clash.second) for clash in index.clashes()] == [(0, 1)] * clashes
    assert [(clash.first, clash.second) for clash in index.clashes([1], [0])] == [(1, 0)] * clashes


def test_clashes_between_selections(cottage):
    index = ifckernel.Index(ifckernel.open(cottage).elements())
    found = index.clashes(index.select(include="IfcChimney"), index.select(exclude="IfcChimney"))
    assert [index.elements[clash.second].name for clash in found] == ["Roof"]
    assert math.dist(found[0].place[:2], (6.5, 1.5)) < 0.3


def test_bad_arguments_are_refused():
    index = index_of(WALL)
    for ask in (
        lambda: index.pick((0, 0, 0), (0, 0, 0)),
        lambda: index.section((0, 0, math.nan)),
        lambda: index.in_box((1, 0, 0), (0, 1, 1)),
        lambda: index.distance(0, 1),
        lambda: index.clashes([7]),
        lambda: index.clashes(tolerance=-1),
    ):
        with pytest.raises(ifckernel.Error) as raised:
            ask()
        assert raised.value.code == ifckernel.codes.INVALID_OPTION


class Block:
    """Turned anyhow, and measured by the textbook formulas for boxes."""

    def __init__(self, middle, half, axes):
        self.middle, self.half, self.axes = np.array(middle), np.array(half), axes

    @staticmethod
    def random(chance):
        axes = np.linalg.qr([[chance.gauss(0, 1) for _ in range(3)] for _ in range(3)])[0]
        axes = np.eye(3) if chance.random() < 0.3 else axes * np.linalg.det(axes)
        return Block([chance.uniform(0, 4) for _ in range(3)], [chance.uniform(0.05, 1.2) for _ in range(3)], axes)

    def shape(self, m):
        return m.box(2 * self.half, self.middle - self.half @ self.axes, z=self.axes[2], x=self.axes[0])

    def nearest(self, point):
        return self.middle + (self.axes @ (point - self.middle)).clip(-self.half, self.half) @ self.axes

    def meets(self, other, shrink=0):
        """By separating axes."""
        ways = [*self.axes, *other.axes, *(np.cross(a, b) for a in self.axes for b in other.axes)]
        return all(
            abs((self.middle - other.middle) @ way) <= sum(abs(b.axes @ way) @ (b.half - shrink) for b in (self, other))
            for way in ways
        )

    def ray(self, origin, direction):
        start, step = self.axes @ (origin - self.middle), self.axes @ direction
        times = np.sort([(-self.half - start) / step, (self.half - start) / step], axis=0)
        enters, leaves = times[0].max(), times[1].min()
        return math.inf if enters > leaves or leaves < 0 else enters if enters >= 0 else leaves

    def cut_area(self, origin, normal):
        corners = [self.middle + (self.half * signs) @ self.axes for signs in itertools.product((-1, 1), repeat=3)]
        sides = [(corners[i], corners[i | bit]) for i in range(8) for bit in (1, 2, 4) if not i & bit]
        heights = [((a - origin) @ normal, (b - origin) @ normal, a, b) for a, b in sides]
        points = np.array([a + (b - a) * p / (p - q) for p, q, a, b in heights if p * q < 0])
        if not len(points):
            return 0
        spokes = points - points.mean(axis=0)
        return area_of(points[np.argsort(np.arctan2(np.cross(spokes[0], spokes) @ normal, spokes @ spokes[0]))], normal)


@pytest.mark.parametrize("seed", range(SEEDS))
def test_the_queries_agree_with_brute_force(seed):
    chance, numbers = random.Random(seed), np.random.default_rng(seed)
    blocks = [Block.random(chance) for _ in range(14)]
    index = index_of(*(each.shape for each in blocks))

    origins, ways = numbers.uniform(-1, 5, (40, 3)), numbers.normal(size=(40, 3))
    ways /= np.linalg.norm(ways, axis=1)[:, None]
    times = np.array([[each.ray(*ray) for each in blocks] for ray in zip(origins, ways, strict=True)])
    elements, distances = index.pick_many(origins, ways)
    assert distances == pytest.approx(times.min(axis=1), abs=1e-6)
    assert elements.tolist() == np.where(np.isinf(distances), -1, times.argmin(axis=1)).tolist()

    region = Block(numbers.uniform(0, 4, 3), numbers.uniform(0.01, 1, 3), np.eye(3))
    assert index.in_box(region.middle - region.half, region.middle + region.half) == [
        i for i, each in enumerate(blocks) if each.meets(region)
    ]

    areas = {outline.element: area_of(outline.points, ways[0]) for outline in index.section((2, 2, 2), ways[0])}
    assert [areas.get(i, 0) for i in range(14)] == pytest.approx([b.cut_area(2, ways[0]) for b in blocks], abs=1e-6)

    pairs = list(itertools.combinations(range(14), 2))
    for i, k in pairs:
        gap = index.distance(i, k)
        assert (gap.distance == 0) == blocks[i].meets(blocks[k])
        # Two points of convex bodies are the nearest exactly if each is the nearest to the other.
        assert blocks[i].nearest(np.array(gap.end)) == pytest.approx(gap.start, abs=1e-6)
        assert blocks[k].nearest(np.array(gap.start)) == pytest.approx(gap.end, abs=1e-6)

    tolerance = chance.choice([0.001, 0.02])
    found = {(clash.first, clash.second) for clash in index.clashes(tolerance=tolerance)}
    assert {(i, k) for i, k in pairs if blocks[i].meets(blocks[k], 0.6 * tolerance)} <= found
    assert found <= {(i, k) for i, k in pairs if blocks[i].meets(blocks[k], 0.2 * tolerance)}
