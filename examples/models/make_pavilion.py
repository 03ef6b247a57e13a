"""Prints pavilion.ifc: a small building with an element of each family of representation. Lengths are metres."""

import math
import sys

from building import (
    BRICK,
    COPPER,
    GLASS,
    STEEL,
    STONE,
    UP,
    WORLD,
    add_project,
    axes,
    axes_2d,
    box,
    direction,
    extrusion,
    ifc,
    outline,
    point,
    poly_curve,
    polygon,
    product,
    reals,
    representation,
    style,
)
from ifc_text import DERIVED, Token, enum, typed

FLOOR = 0.45  # The top of the podium.
EAVES = FLOOR + 3.2


def arch(x: float, y: float, depth: float) -> Token:
    points = [(-0.6, 0), (0.6, 0), (0.6, 1.3), (0, 1.9), (-0.6, 1.3)]
    profile = outline(poly_curve(points, (1, 2), (2, 3), (3, 4, 5), (5, 1)))
    return extrusion(profile, axes((x, y, FLOOR + 0.7), (0, -1, 0)), depth)


def add_podium_and_steps() -> None:
    rounded = ifc.add("RoundedRectangleProfileDef", enum("AREA"), None, axes_2d(), 9.0, 7.0, 0.5)
    product("Slab", "Podium", representation("SweptSolid", extrusion(rounded, axes(), FLOOR), STONE))

    side = [(-3.5, 0), (-3.5, 0.3), (-3.85, 0.3), (-3.85, 0.15), (-4.2, 0.15), (-4.2, 0)]
    left, right = ([point((x, y, z)) for y, z in side] for x in (-1.5, 1.5))
    loops = [left[::-1], right, *([left[i - 1], left[i], right[i], right[i - 1]] for i in range(len(side)))]
    faces = [ifc.add("Face", [ifc.add("FaceOuterBound", ifc.add("PolyLoop", loop), True)]) for loop in loops]
    product("Stair", "Steps", representation("Brep", ifc.add("FacetedBrep", ifc.add("ClosedShell", faces)), STONE))


def add_walls() -> None:
    back = product("Wall", "Back wall", representation("SweptSolid", box((-4, 2.7, FLOOR), 8, 0.3, 3.2), BRICK))
    for number, x in enumerate((-2.5, 0, 2.5), 1):
        opening = product("OpeningElement", f"Arch {number}", representation("SweptSolid", arch(x, 3, 0.3), None))
        ifc.add_rooted("RelVoidsElement", None, back, opening)
        product("Window", f"Pane {number}", representation("SweptSolid", arch(x, 2.86, 0.02), GLASS))

    # The slot is already in this wall's profile, so its opening is for reference only.
    slotted = polygon((0, 0), (4, 0), (4, 3.2), (2.4, 3.2), (2.4, 1), (1.6, 1), (1.6, 3.2), (0, 3.2))
    wall = extrusion(slotted, axes((-4, -1.3, FLOOR), (1, 0, 0), (0, 1, 0)), 0.3)
    slope = ifc.add("HalfSpaceSolid", ifc.add("Plane", axes((0, -1.3, FLOOR + 1.6), (0, -1, 1))), False)
    clipped = ifc.add("BooleanClippingResult", enum("DIFFERENCE"), wall, slope)
    side = product("Wall", "Side wall", representation("Clipping", clipped, BRICK))
    slot = representation("SweptSolid", box((-4, 0.3, FLOOR + 1), 0.3, 0.8, 2.2), None, "Reference")
    ifc.add_rooted("RelVoidsElement", None, side, product("OpeningElement", "Slot", slot))


def add_columns() -> None:
    half = [(0, 0), (0.28, 0), (0.28, 0.15), (0.21, 0.22), (0.18, 0.3), (0.14, 3), (0.28, 3.2), (0, 3.2)]
    profile = outline(poly_curve(half, (1, 2), (2, 3), (3, 4, 5), (5, 6, 7, 8, 1)))
    axis = ifc.add("Axis1Placement", point((0, 0, 0)), direction((0, 1, 0)))
    turned = ifc.add("RevolvedAreaSolid", profile, axes(z=(0, -1, 0)), axis, 2 * math.pi)
    source = ifc.add("RepresentationMap", axes(), representation("SweptSolid", turned, STONE))
    same = ifc.add("CartesianTransformationOperator3D", None, None, point((0, 0, 0)), None, None)
    shape = representation("MappedRepresentation", ifc.add("MappedItem", source, same), None)
    for number, at in enumerate([(-3.7, -2.7), (-1.3, -2.7), (1.3, -2.7), (3.7, -2.7), (3.7, 0)], 1):
        product("Column", f"Column {number}", shape, ifc.add("LocalPlacement", WORLD, axes((*at, FLOOR))))


def add_roof() -> None:
    """A hipped roof as a face set with a colour map, and on it a dome as an advanced B-rep."""
    signs = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
    points = [reals((x * i, y * j, z)) for x, y, z in [(4.2, 3.2, EAVES), (2, 2, EAVES + 0.6)] for i, j in signs]
    loops = [(4, 3, 2, 1), (5, 6, 7, 8), *((i, i % 4 + 1, i % 4 + 5, i + 4) for i in range(1, 5))]
    faces = [ifc.add("IndexedPolygonalFace", loop) for loop in loops]
    roof = ifc.add("PolygonalFaceSet", ifc.add("CartesianPointList3D", points, None), True, faces, None)
    colors = ifc.add("ColourRgbList", [(0.86, 0.83, 0.76), (0.42, 0.47, 0.55)])
    ifc.add("IndexedColourMap", roof, None, colors, [1, 1, 2, 2, 2, 2])
    product("Roof", "Roof", representation("Tessellation", roof, None))

    radius, centre = 1.7, axes((0, 0, EAVES + 0.6))
    vertex = ifc.add("VertexPoint", point((radius, 0, EAVES + 0.6)))
    rim = ifc.add("EdgeCurve", vertex, vertex, ifc.add("Circle", centre, radius), True)
    loop = ifc.add("EdgeLoop", [ifc.add("OrientedEdge", DERIVED, DERIVED, rim, True)])
    surfaces = [(ifc.add("SphericalSurface", centre, radius), True), (ifc.add("Plane", centre), False)]
    shell = [ifc.add("AdvancedFace", [ifc.add("FaceOuterBound", loop, up)], surface, up) for surface, up in surfaces]
    dome = ifc.add("AdvancedBrep", ifc.add("ClosedShell", shell))
    product("Roof", "Dome", representation("AdvancedBrep", dome, COPPER))


def add_ramp() -> None:
    """A sectioned solid along a clothoid that falls to the ground, with a swept disk beside it."""

    def segment(start: Token, length: float, parent: Token) -> Token:
        measures = (typed("LengthMeasure", 0.0), typed("LengthMeasure", length))
        return ifc.add("CurveSegment", enum("DISCONTINUOUS"), start, *measures, parent)

    def at(distance: float, left: float | None = None, up: float | None = None) -> Token:
        return ifc.add("PointByDistanceExpression", typed("LengthMeasure", distance), left, up, None, course)

    length, fall = 6.0, FLOOR - 0.1
    plan = ifc.add(
        "CompositeCurve", [segment(axes_2d((4.5, 1.4)), length, ifc.add("Clothoid", axes_2d(), -3.6))], False
    )
    line = ifc.add("Line", point((0, 0)), ifc.add("Vector", direction((1, 0)), 1.0))
    gradient = segment(axes_2d((0, FLOOR), -math.atan(fall / length)), math.hypot(length, fall), line)
    course = ifc.add("GradientCurve", [gradient], False, plan, None)
    sections = [polygon((-w, -d), (w, -d), (w, 0), (-w, 0)) for w, d in [(0.7, FLOOR), (1.0, 0.1)]]
    positions = [ifc.add("Axis2PlacementLinear", at(distance), direction(UP), None) for distance in (0.0, length)]
    ramp = ifc.add("SectionedSolidHorizontal", course, sections, positions)
    product("Ramp", "Ramp", representation("AdvancedSweptSolid", ramp, STONE))

    beside = ifc.add("OffsetCurveByDistances", course, [at(0.0, 0.6, 0.9), at(length, 0.9, 0.9)], None)
    rail = ifc.add("SweptDiskSolid", beside, 0.03, 0.025, None, None)
    product("Railing", "Handrail", representation("AdvancedSweptSolid", rail, STEEL))
    post = extrusion(ifc.add("CircleProfileDef", enum("AREA"), None, None, 0.02), axes(), 0.9)
    for number, distance in enumerate((0.3, 2.1, 3.9, 5.7), 1):
        place = ifc.add("Axis2PlacementLinear", at(distance, 0.6 + 0.3 * distance / length), None, None)
        product(
            "Member",
            f"Post {number}",
            representation("SweptSolid", post, STEEL),
            ifc.add("LinearPlacement", WORLD, place, None),
        )


def add_mosaic() -> None:
    pixels = [Token(f'"0{color}"') for color in ("F2EEE2", "35506B", "35506B", "F2EEE2")]
    texture = ifc.add("PixelTexture", True, True, None, None, None, 2, 2, 3, pixels)
    corners = [(-1.5, -1.5), (1.5, -1.5), (1.5, 1.5), (-1.5, 1.5)]
    points = ifc.add("CartesianPointList3D", [reals((x, y, FLOOR + 0.005)) for x, y in corners], None)
    triangles = [(1, 2, 3), (1, 3, 4)]
    mosaic = ifc.add("TriangulatedFaceSet", points, None, False, triangles, None)
    ifc.add("IndexedTriangleTextureMap", [texture], mosaic, ifc.add("TextureVertexList", corners), triangles)
    product("Covering", "Mosaic", representation("Tessellation", mosaic, style("Tiles", (0.9, 0.9, 0.95), 0, texture)))


def main() -> None:
    for add in (add_podium_and_steps, add_walls, add_columns, add_roof, add_ramp, add_mosaic):
        add()
    add_project("Pavilion", "Park")
    sys.stdout.write(ifc.file("pavilion.ifc", "IFC4X3_ADD2"))


if __name__ == "__main__":
    main()
