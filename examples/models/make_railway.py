"""Prints railway.ifc: an alignment that has only design parameters, and a platform on a grid. Lengths are metres."""

import math
import sys
from collections.abc import Sequence

from building import STONE, WORLD, add_project, box, contents, ifc, point, poly_curve, product, representation
from ifc_text import Token, Value, enum

STRAIGHT, TRANSITION, BEND, RADIUS = 20.0, 20.0, 20.0, 25.0


def clothoid_end() -> tuple[float, float, float]:
    """x, y and heading at the end of the transition, by the series of Fresnel's integrals."""
    heading = TRANSITION / (2 * RADIUS)
    end = TRANSITION * sum((1j * heading) ** n / (math.factorial(n) * (2 * n + 1)) for n in range(20))
    return STRAIGHT + end.real, end.imag, heading


def layout(entity: str, name: str, *parameters: Token) -> Token:
    whole = ifc.add_rooted(entity, name, None, None, None)
    segments = [ifc.add_rooted("AlignmentSegment", None, None, None, None, each) for each in parameters]
    ifc.add_rooted("RelNests", None, whole, segments)
    return whole


def add_alignment() -> None:
    x, y, heading = clothoid_end()
    plan: list[Sequence[Value]] = [
        (point((0, 0)), 0.0, 0.0, 0.0, STRAIGHT, None, enum("LINE")),
        (point((STRAIGHT, 0)), 0.0, 0.0, RADIUS, TRANSITION, None, enum("CLOTHOID")),
        (point((x, y)), heading, RADIUS, RADIUS, BEND, None, enum("CIRCULARARC")),
    ]
    heights: list[Sequence[Value]] = [
        (0.0, STRAIGHT, 0.0, 0.0, 0.0, None, enum("CONSTANTGRADIENT")),
        (STRAIGHT, TRANSITION + BEND, 0.0, 0.0, 0.04, None, enum("PARABOLICARC")),
    ]
    layouts = [
        layout(f"Alignment{kind}", kind, *(ifc.add(f"Alignment{kind}Segment", None, None, *row) for row in rows))
        for kind, rows in [("Horizontal", plan), ("Vertical", heights)]
    ]
    contents.append(ifc.add_rooted("Alignment", "Line", None, WORLD, None, None))
    ifc.add_rooted("RelNests", None, contents[-1], layouts)


def add_grid() -> None:
    along = [ifc.add("GridAxis", tag, poly_curve([(-2, y), (22, y)]), True) for tag, y in [("A", 2), ("B", 6)]]
    across = [ifc.add("GridAxis", str(n + 1), poly_curve([(5 * n, 1), (5 * n, 9)]), True) for n in range(5)]
    contents.append(ifc.add_rooted("Grid", "Grid", None, WORLD, None, along, across, None, None))


def main() -> None:
    add_alignment()
    add_grid()
    product("Slab", "Platform", representation("SweptSolid", box((0, 2, 0), 20, 4, 0.8), STONE))
    mark = ifc.add(
        "ProductDefinitionShape", None, None, [representation("Point", point((30, 10, 0)), None, "Annotation")]
    )
    contents.append(ifc.add_rooted("Annotation", "Survey mark", None, WORLD, mark, None))
    add_project("Halt", "Valley")
    sys.stdout.write(ifc.file("railway.ifc", "IFC4X3_ADD2"))


if __name__ == "__main__":
    main()
