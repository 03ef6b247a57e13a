"""Random plates are edited by 5 mm or more, or spelled otherwise. IFCKERNEL_SEEDS asks for a longer run."""

import math
import os
import random
from dataclasses import dataclass, replace

import ifckernel
import pytest
from sample_model import SampleModel, reals

SEEDS = int(os.environ.get("IFCKERNEL_SEEDS", "60"))
CELL = 0.4  # Each feature has a square of its own.
# Beyond so many features, a baseline may not hold the triangles, and then minds other facets and other items.
FEW = 6


@dataclass(frozen=True)
class Feature:
    kind: str  # A round or square hole, a pocket, or a stud.
    x: float
    y: float
    size: float  # Half its width.


@dataclass(frozen=True)
class Plate:
    size: tuple
    origin: tuple
    up: tuple
    heading: float
    features: tuple


@dataclass(frozen=True)
class Spelling:
    unit: int = 1
    order: int = 1
    in_profile: bool = False
    noise: float = 0
    seam: float = 0
    split: bool = False
    mapped: bool = False


def random_feature(chance, cell):
    kind = chance.choice(["round", "round", "square", "pocket", "stud"])
    return Feature(kind, (cell[0] + 0.5) * CELL, (cell[1] + 0.5) * CELL, chance.uniform(0.006, 0.1))


def random_plate(chance):
    """Also gives a free cell. The first column stays empty, so that the plate can be split there."""
    columns, rows = (round(10 ** chance.uniform(0.6, 2.7)) for _ in range(2))
    count = min(chance.choice([1, 2, 4, FEW, 12, 40, 150]), (columns - 1) * rows - 1)
    spare, *cells = ((1 + n // rows, n % rows) for n in chance.sample(range((columns - 1) * rows), count + 1))
    far = chance.choice([0, 0, 100, 5e6])
    return Plate(
        (columns * CELL, rows * CELL, chance.uniform(0.02, 0.5)),
        (far * chance.random(), far * chance.random(), chance.uniform(0, 50)),
        chance.choice([(0, 0, 1), (0, 0, 1), (0, 0.6, 0.8)]),
        chance.choice([0, chance.uniform(0, 6)]),
        tuple(random_feature(chance, cell) for cell in cells),
    ), spare


def edited(chance, plate, spare):
    step = chance.choice([0.005, 0.005, chance.uniform(0.005, 0.05)])
    angle = chance.uniform(0, 2 * math.pi)
    dx, dy = step * math.cos(angle), step * math.sin(angle)
    first, *others = plate.features
    (x, y, z), (length, width, depth) = plate.origin, plate.size
    edits = {
        "moved": {"origin": (x + 0.6 * dx, y + dy, z + 0.8 * dx)},
        "longer": {"size": (length + step, width, depth)},
        "thicker": {"size": (length, width, depth + step)},
        "feature moved": {"features": (replace(first, x=first.x + dx, y=first.y + dy), *others)},
        "feature resized": {"features": (replace(first, size=first.size + step), *others)},
        "feature dropped": {"features": tuple(others)},
        "feature added": {"features": (*plate.features, replace(random_feature(chance, spare), size=0.006))},
    }
    name = chance.choice(list(edits))
    return name, replace(plate, **edits[name])


def random_spelling(chance, plate):
    is_simple = len(plate.features) <= FEW
    return Spelling(
        unit=chance.choice([1, 1000]),
        order=chance.choice([1, -1]),
        in_profile=chance.random() < 0.5,
        noise=chance.choice([0, 2e-6]),
        seam=chance.choice([0, chance.uniform(0, 6)]) if is_simple else 0,
        split=is_simple and chance.random() < 0.2,
        mapped=chance.random() < 0.3,
    )


def model_of(plate, how):
    model, noise = SampleModel(prefix="$" if how.unit == 1 else ".MILLI."), random.Random(1)
    length, width, depth = plate.size

    def scaled(*values):
        return [how.unit * value for value in values]

    def polygon(x0, y0, x1, y1):
        corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)]
        points = ",".join(model.add(f"IFCCARTESIANPOINT({reals(scaled(*corner))})") for corner in corners)
        return model.add(f"IFCPOLYLINE(({points}))")

    def outline(feature):
        x, y = (value + noise.uniform(-how.noise, how.noise) for value in (feature.x, feature.y))
        if feature.kind != "round":
            return polygon(x - feature.size, y - feature.size, x + feature.size, y + feature.size)
        centre = model.add(f"IFCCARTESIANPOINT({reals(scaled(x, y))})")
        seam = model.add(f"IFCDIRECTION({reals((math.cos(how.seam), math.sin(how.seam)))})")
        return model.add(f"IFCCIRCLE({model.add(f'IFCAXIS2PLACEMENT2D({centre},{seam})')},{feature.size * how.unit})")

    def prism(curve, low, high, voids=()):
        kind, more = ("PROFILEDEFWITHVOIDS", f",({','.join(voids)})") if voids else ("CLOSEDPROFILEDEF", "")
        profile, up = model.add(f"IFCARBITRARY{kind}(.AREA.,$,{curve}{more})"), model.add("IFCDIRECTION((0.,0.,1.))")
        base = model.frame(scaled(0, 0, low))
        return model.add(f"IFCEXTRUDEDAREASOLID({profile},{base},{up},{(high - low) * how.unit})")

    features = plate.features[:: how.order]
    holes = [outline(feature) for feature in features if feature.kind in ("round", "square")]
    body = prism(polygon(CELL / 2 if how.split else 0, 0, length, width), 0, depth, holes if how.in_profile else ())
    for hole in [] if how.in_profile else holes:
        body = model.cut(body, prism(hole, -1, 1))
    items = [prism(polygon(0, 0, CELL / 2, width), 0, depth)] if how.split else []
    for feature in features:
        if feature.kind == "pocket":
            body = model.cut(body, prism(outline(feature), depth - 0.005, 1))
        elif feature.kind == "stud":
            items.append(prism(outline(feature), depth, depth + 0.005))
    at = model.frame(scaled(*plate.origin), plate.up, (math.cos(plate.heading), math.sin(plate.heading), 0))
    model.element(model.mapped(body, *items) if how.mapped else ",".join([body, *items]), at=at)
    return model


@pytest.mark.parametrize("seed", range(SEEDS))
def test_no_edit_is_missed_and_no_spelling_raises_an_alarm(seed, tmp_path):
    chance = random.Random(seed)
    plate, spare = random_plate(chance)
    old, baseline = model_of(plate, Spelling()).save(tmp_path / "old.ifc"), tmp_path / "old.json"
    ifckernel.measure(old).write(baseline)
    edit, other = edited(chance, plate, spare)
    how = random_spelling(chance, plate)
    same, changed = model_of(plate, how).save(tmp_path / "same.ifc"), model_of(other, how).save(tmp_path / "new.ifc")
    for side in (old, baseline):
        assert [change.message for change in ifckernel.compare(side, same).changes] == [], (side.name, how)
        assert [c.kind in ("moved", "reshaped") for c in ifckernel.compare(side, changed).changes] == [True], (
            side.name,
            edit,
        )
