"""Prints cottage.ifc: a house of two rooms, with the cracks and overlaps of a real export. Lengths are metres."""

import sys

from building import (
    BRICK,
    COPPER,
    GLASS,
    STEEL,
    STONE,
    Point,
    add_project,
    axes,
    box,
    extrusion,
    ifc,
    polygon,
    product,
    representation,
)
from ifc_text import Token, enum

LENGTH, WIDTH, WALL = 8.0, 6.0, 0.3
FLOOR, EAVES, RIDGE = 0.3, 3.0, 5.0


def solid(entity: str, name: str, item: Token, look: Token | None) -> Token:
    return product(entity, name, representation("SweptSolid", item, look))


def cut(wall: Token, name: str, corner: Point, *size: float) -> None:
    ifc.add_rooted("RelVoidsElement", None, wall, solid("OpeningElement", name, box(corner, *size), None))


def across(x: float, depth: float, *points: Point) -> Token:
    """A polygon in y and z, extruded along the house."""
    return extrusion(polygon(*points), axes((x, 0, 0), (1, 0, 0), (0, 1, 0)), depth)


def add_walls() -> None:
    """The gables overlap the long walls at the corners, and a draught comes in under the door."""
    gable = [(0, FLOOR), (WIDTH, FLOOR), (WIDTH, EAVES), (WIDTH / 2, RIDGE), (0, EAVES)]
    for name, x in [("West gable", 0), ("East gable", LENGTH - WALL), ("Partition", 4.5)]:
        solid("Wall", name, across(x, WALL, *gable), BRICK)
    solid("Wall", "Back wall", box((0, WIDTH - WALL, FLOOR), LENGTH, WALL, EAVES - FLOOR), BRICK)
    front = solid("Wall", "Front wall", box((0, 0, FLOOR), LENGTH, WALL, EAVES - FLOOR), BRICK)
    cut(front, "Doorway", (3, 0, FLOOR), 1, WALL, 2.1)
    solid("Door", "Door", box((3, 0.1, FLOOR + 0.01), 1, 0.05, 2.09), STEEL)
    for number, x in enumerate((1, 5.7), 1):
        cut(front, f"Window opening {number}", (x, 0, 1.2), 1.2, WALL, 1.2)
        solid("Window", f"Window {number}", box((x, 0.1, 1.2), 1.2, 0.02, 1.2), GLASS)


def add_roof() -> None:
    """It juts out by 0.3 m all round, and a round chimney passes through it."""
    under = [(-0.3, EAVES - 0.2), (WIDTH / 2, RIDGE), (WIDTH + 0.3, EAVES - 0.2)]
    solid("Roof", "Roof", across(-0.3, LENGTH + 0.6, *under, *((y, z + 0.25) for y, z in reversed(under))), COPPER)
    flue = ifc.add("CircleProfileDef", enum("AREA"), None, None, 0.3)
    solid("Chimney", "Chimney", extrusion(flue, axes((6.5, 1.5, FLOOR)), 5.2), STONE)


def main() -> None:
    solid("Slab", "Floor", box((0, 0, 0), LENGTH, WIDTH, FLOOR), STONE)
    add_walls()
    add_roof()
    solid("Furniture", "Chest", box((1, 4, FLOOR), 1.2, 0.6, 0.5), STEEL)
    add_project("Cottage", "Garden")
    sys.stdout.write(ifc.file("cottage.ifc", "IFC4X3_ADD2"))


if __name__ == "__main__":
    main()
