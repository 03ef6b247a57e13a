"""The one building that a generator prints: its file, its looks, and short ways to add shapes and products to it."""

import math
from collections.abc import Sequence

from ifc_text import DERIVED, IfcText, Token, enum, typed

Point = Sequence[float]
UP = (0, 0, 1)

ifc = IfcText()
contents: list[Token] = []


def reals(values: Point) -> list[float]:
    return [float(value) for value in values]


def point(at: Point) -> Token:
    return ifc.add("CartesianPoint", reals(at))


def direction(towards: Point) -> Token:
    return ifc.add("Direction", reals(towards))


def axes(origin: Point = (0, 0, 0), z: Point = UP, x: Point = (1, 0, 0)) -> Token:
    return ifc.add("Axis2Placement3D", point(origin), direction(z), direction(x))


def axes_2d(origin: Point = (0, 0), heading: float = 0) -> Token:
    return ifc.add("Axis2Placement2D", point(origin), direction((math.cos(heading), math.sin(heading))))


CONTEXT = ifc.add("GeometricRepresentationContext", None, "Model", 3, 1e-5, axes(), None)
WORLD = ifc.add("LocalPlacement", None, axes())


def style(name: str, color: Point, transparency: float = 0, texture: Token | None = None) -> Token:
    shading = ifc.add("SurfaceStyleShading", ifc.add("ColourRgb", None, *reals(color)), float(transparency))
    textures = [ifc.add("SurfaceStyleWithTextures", [texture])] if texture else []
    return ifc.add("SurfaceStyle", name, enum("BOTH"), [shading, *textures])


STONE = style("Stone", (0.86, 0.83, 0.76))
BRICK = style("Brick", (0.78, 0.45, 0.34))
COPPER = style("Copper", (0.38, 0.7, 0.62))
STEEL = style("Steel", (0.25, 0.28, 0.33))
GLASS = style("Glass", (0.5, 0.75, 0.95), transparency=0.5)


def representation(kind: str, item: Token, look: Token | None, identifier: str = "Body") -> Token:
    if look:
        ifc.add("StyledItem", item, [look], None)
    return ifc.add("ShapeRepresentation", CONTEXT, identifier, kind, [item])


def product(entity: str, name: str, shape: Token, placement: Token = WORLD) -> Token:
    definition = ifc.add("ProductDefinitionShape", None, None, [shape])
    sizes = [None] * 4 if entity in ("Door", "Window") else []
    element = ifc.add_rooted(entity, name, None, placement, definition, None, None, *sizes)
    if entity != "OpeningElement":
        contents.append(element)
    return element


def poly_curve(points: Sequence[Point], *segments: Sequence[int]) -> Token:
    """A segment of three indices is an arc."""
    listed = ifc.add(f"CartesianPointList{len(points[0])}D", [reals(p) for p in points], None)
    indices = [typed("ArcIndex" if len(segment) == 3 else "LineIndex", segment) for segment in segments]
    return ifc.add("IndexedPolyCurve", listed, indices or None, False)


def outline(curve: Token) -> Token:
    return ifc.add("ArbitraryClosedProfileDef", enum("AREA"), None, curve)


def polygon(*points: Point) -> Token:
    return outline(poly_curve([*points, points[0]]))


def extrusion(profile: Token, position: Token, depth: float) -> Token:
    return ifc.add("ExtrudedAreaSolid", profile, position, direction(UP), float(depth))


def box(corner: Point, x: float, y: float, z: float) -> Token:
    return extrusion(polygon((0, 0), (x, 0), (x, y), (0, y)), axes(corner), z)


def add_project(title: str, site: str) -> None:
    kinds = [("LENGTHUNIT", "METRE"), ("PLANEANGLEUNIT", "RADIAN")]
    units = ifc.add(
        "UnitAssignment", [ifc.add("SIUnit", DERIVED, enum(kind), None, enum(name)) for kind, name in kinds]
    )
    parent = ifc.add_rooted("Project", title, None, None, None, [CONTEXT], units)
    for entity, name, more in [("Site", site, 5), ("Building", title, 3), ("BuildingStorey", "Ground", 1)]:
        child = ifc.add_rooted(entity, name, None, WORLD, None, None, enum("ELEMENT"), *[None] * more)
        ifc.add_rooted("RelAggregates", None, parent, [child])
        parent = child
    ifc.add_rooted("RelContainedInSpatialStructure", "Ground", contents, parent)
