"""What mutation and fuzzing have found, each written anew as the smallest model that shows it."""

import itertools
import math

import numpy as np
import pytest
from sample_model import SampleModel


def point(model, *coordinates):
    return model.add(f"IFCCARTESIANPOINT(({','.join(map(str, coordinates))}))")


def edge(model, start, end, curve):
    start, end = (model.add(f"IFCVERTEXPOINT({at})") for at in (start, end))
    return model.add(f"IFCORIENTEDEDGE(*,*,{model.add(f'IFCEDGECURVE({start},{end},{curve},.T.)')},.T.)")


def face(model, edges, surface):
    loop = model.add(f"IFCEDGELOOP(({','.join(edges)}))")
    return model.add(f"IFCADVANCEDFACE(({model.add(f'IFCFACEOUTERBOUND({loop},.T.)')}),{surface},.T.)")


def sheet(model, only_face):
    return model.add(f"IFCSHELLBASEDSURFACEMODEL(({model.add(f'IFCOPENSHELL(({only_face}))')}))")


def spiked_square(model, spike):
    """A bicubic patch over the unit square, with one inner control point moved to `spike`."""
    net = [[point(model, *(spike if (i, j) == (1, 1) else (i / 3, j / 3, 0))) for j in range(4)] for i in range(4)]
    rows = ",".join(f"({','.join(row)})" for row in net)
    knots = "(4,4),(4,4),(0.,1.),(0.,1.),.UNSPECIFIED."
    surface = model.add(f"IFCBSPLINESURFACEWITHKNOTS(3,3,({rows}),.UNSPECIFIED.,.F.,.F.,.F.,{knots})")
    corners = [net[0][0], net[3][0], net[3][3], net[0][3], net[0][0]]
    edges = [edge(model, a, b, model.add(f"IFCPOLYLINE(({a},{b}))")) for a, b in itertools.pairwise(corners)]
    return sheet(model, face(model, edges, surface))


def triangles_of(stl):
    records = np.frombuffer(
        stl.read_bytes(), [("normal", "<3f4"), ("corners", "<(3,3)f4"), ("spare", "<u2")], offset=84
    )
    return records["corners"].astype(float)


@pytest.fixture
def model():
    return SampleModel()


@pytest.fixture
def meshed(convert, model):
    """The triangles of an item, in metres, and the codes of its diagnostics."""

    def mesh(item, *arguments):
        model.element(item)
        result = convert("-", "out.stl", "--unit=m", *arguments, input=model.text())
        return triangles_of(result.output), [diagnostic["code"] for diagnostic in result.elements[0]["diagnostics"]]

    return mesh


# Open CASCADE's mesher takes minutes over a large curved face, so these must not be left to it.


def test_a_torus_with_senseless_loops_is_meshed_directly(meshed, model):
    start = point(model, 4, 0, 0)
    equator = edge(model, start, start, model.add(f"IFCCIRCLE({model.axes},4.)"))
    torus = face(model, [equator, equator], model.add(f"IFCTOROIDALSURFACE({model.axes},3.,1.)"))
    triangles, codes = meshed(model.add(f"IFCADVANCEDBREP({model.add(f'IFCCLOSEDSHELL(({torus}))')})"))
    assert codes == ["loops-ignored"]
    assert np.linalg.det(triangles).sum() / 6 == pytest.approx(2 * math.pi**2 * 3, rel=0.005)


def test_a_patch_that_folds_beside_its_edge_is_meshed_directly(meshed, model):
    triangles, codes = meshed(spiked_square(model, (0.3, -3, 30)), "--deflection=0.005")
    assert codes == []
    greatest_weight = (4 / 9) ** 2  # Of an inner point of a bicubic Bezier patch.
    assert triangles[..., 2].max() == pytest.approx(30 * greatest_weight, abs=0.01)
