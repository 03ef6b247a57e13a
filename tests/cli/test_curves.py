"""Alignments, grids, axes and annotations as lines, against the formulas of their curves."""

import math

import numpy as np
import pytest
from consumers import read_exact, validate_glb
from mesh_files import Glb, read_obj_lines
from PIL import Image
from sample_model import SampleModel, reals

# The share of the change of curvature or cant, over the share of the length.
LAWS = {
    "CLOTHOID": lambda t: t,
    "BLOSSCURVE": lambda t: (3 - 2 * t) * t**2,
    "COSINECURVE": lambda t: (1 - np.cos(np.pi * t)) / 2,
    "SINECURVE": lambda t: t - np.sin(2 * np.pi * t) / (2 * np.pi),
    "HELMERTCURVE": lambda t: np.where(t < 0.5, 2 * t**2, 1 - 2 * (1 - t) ** 2),
    "VIENNESEBEND": lambda t: t**4 * (35 - 84 * t + 70 * t**2 - 20 * t**3),
}
SHARES = np.linspace(0, 1, 20001)


def integral(values, length):
    return np.concatenate([[0], np.cumsum(values[1:] + values[:-1])]) * length / (2 * (len(values) - 1))


def course(curvature, length, heading=0):
    end = integral(np.exp(1j * (heading + integral(curvature, length))), length)
    return np.stack([end.real, end.imag, 0 * end.real], axis=1)


def miss(line, exact):
    """The furthest that the ends, or any exact point, are from the polyline."""
    starts, steps, points = line[:-1], np.diff(line, axis=0), exact[::50, None]
    shares = (((points - starts) * steps).sum(axis=2) / (steps**2).sum(axis=1)).clip(0, 1)
    across = np.linalg.norm(starts + shares[..., None] * steps - points, axis=2).min(axis=1).max()
    return max(across, *np.linalg.norm(line[[0, -1]] - exact[[0, -1]], axis=1))


class Alignment(SampleModel):
    def __init__(self):
        super().__init__(schema="IFC4X3_ADD2")
        self.layouts = []

    def rooted(self, entity, *attributes):
        return self.add(f"{entity}('{len(self.instances):022}',$,$,$,{','.join(attributes)})")

    def layout(self, kind, parameters, *own):
        self.layouts.append(self.rooted(f"IFCALIGNMENT{kind}", "$,$,$", *own))
        segment = self.rooted("IFCALIGNMENTSEGMENT", "$,$,$", self.add(f"IFCALIGNMENT{kind}SEGMENT($,$,{parameters})"))
        self.rooted("IFCRELNESTS", self.layouts[-1], f"({segment})")
        return self

    def plan(self, kind="LINE", start=0, end=0):
        return self.layout("HORIZONTAL", f"{self.add('IFCCARTESIANPOINT((0.,0.))')},0.,{start}.,{end}.,100.,$,.{kind}.")

    def clothoid(self, constant):
        start = self.add(f"IFCAXIS2PLACEMENT2D({self.add('IFCCARTESIANPOINT((0.,0.))')},$)")
        spiral = self.add(f"IFCCLOTHOID({start},{constant})")
        segment = self.add(
            f"IFCCURVESEGMENT(.DISCONTINUOUS.,{start},IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(100.),{spiral})"
        )
        curve = self.add(f"IFCCOMPOSITECURVE(({segment}),.F.)")
        axis = self.add(f"IFCSHAPEREPRESENTATION({self.context},'Axis','Curve2D',({curve}))")
        return self.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({axis}))")


@pytest.fixture
def lay_out(convert, tmp_path):
    """The one line of an alignment, and the codes of its diagnostics."""

    def run(model, shape="$"):
        alignment = model.rooted("IFCALIGNMENT", "$", model.placement, shape, "$")
        model.rooted("IFCRELNESTS", alignment, f"({','.join(model.layouts)})")
        result = convert(model.save(tmp_path / "in.ifc"), "out.obj", "--curves")
        assert result.returncode == 0, result.stderr
        ((line,),) = read_obj_lines(result.output).values()
        return line, [diagnostic["code"] for diagnostic in result.elements[0]["diagnostics"]]

    return run


@pytest.mark.parametrize("kind", LAWS)
@pytest.mark.parametrize(("start", "end"), [(0, 300), (-300, -1000)])
def test_transitions_follow_their_law_of_curvature(lay_out, kind, start, end):
    line, codes = lay_out(Alignment().plan(kind, start, end))
    first = 1 / start if start else 0
    assert miss(line, course(first + (1 / end - first) * LAWS[kind](SHARES), 100)) < 0.0003
    assert codes == []


def test_a_cubic_parabola(lay_out):
    line, _ = lay_out(Alignment().plan("CUBIC", 0, 300))
    assert line[:, 1] == pytest.approx(line[:, 0] ** 3 / (6 * 300 * 100), abs=1e-6)
    assert np.linalg.norm(np.diff(line, axis=0), axis=1).sum() == pytest.approx(100, abs=1e-4)


def test_gradients(lay_out):
    def heights(kind):
        x, _, z = lay_out(Alignment().plan().layout("VERTICAL", f"0.,100.,10.,0.,0.5,$,.{kind}."))[0].T
        assert (x[0], x[-1]) == pytest.approx((0, 100))
        return x, z - 10

    x, z = heights("PARABOLICARC")
    assert z == pytest.approx(x**2 / 400, abs=1e-5)
    x, z = heights("CIRCULARARC")
    radius = 100 / math.sin(math.atan(0.5))
    assert z == pytest.approx(radius - np.sqrt(radius**2 - x**2), abs=1e-5)
    x, z = heights("CLOTHOID")
    unit = course(2 * math.atan(0.5) * SHARES, 1)
    assert z == pytest.approx(np.interp(x, *(unit[:, :2] * 100 / unit[-1, 0]).T), abs=1e-5)


def test_cant_lifts_the_line_by_the_mean_of_the_rails(lay_out):
    line, _ = lay_out(Alignment().plan().layout("CANT", "0.,100.,0.,0.,0.,0.16,.BLOSSCURVE.", "1.5"))
    assert line[:, 2] == pytest.approx(0.08 * LAWS["BLOSSCURVE"](line[:, 0] / 100), abs=1e-5)
    assert len(line) > 4


@pytest.mark.parametrize(
    ("constant", "radius", "found"),
    [
        (math.sqrt(30000), 300, []),
        (math.sqrt(20000), 200, ["alignment-mismatch"]),
        ("'x'", 300, ["alignment-mismatch"]),
    ],
)
def test_the_geometry_counts_unless_it_is_broken_and_a_mismatch_is_told(lay_out, constant, radius, found):
    model = Alignment().plan("CLOTHOID", 0, 300)
    line, codes = lay_out(model, model.clothoid(constant))
    assert miss(line, course(SHARES / radius, 100)) < 0.0003
    assert codes == found


def test_without_the_option_the_message_names_it(convert, tmp_path):
    model = Alignment()
    model.rooted("IFCALIGNMENT", "$", model.placement, model.clothoid(100.0), "$")
    result = convert(model.save(tmp_path / "in.ifc"), "out.glb")
    assert result.returncode == 2
    assert "1 element with curves or points, which --curves converts" in result.stderr


def test_an_axis_and_a_footprint_come_with_their_body_in_their_colour(convert, tmp_path):
    model = SampleModel()
    ends = ",".join(model.add(f"IFCCARTESIANPOINT({reals(end)})") for end in [(0, 0), (5, 0)])
    axis, ring = model.add(f"IFCPOLYLINE(({ends}))"), model.add(f"IFCCIRCLE({model.axes},2.)")
    style = model.add(f"IFCCURVESTYLE('Red',$,$,{model.add('IFCCOLOURRGB($,1.,0.,0.)')},$)")
    model.add(f"IFCSTYLEDITEM({axis},({style}),$)")
    shapes = [
        model.add(f"IFCSHAPEREPRESENTATION({model.context},'{name}',$,({item}))")
        for name, item in [("Body", model.block()), ("Axis", axis), ("FootPrint", model.mapped(ring))]
    ]
    place = model.add(f"IFCLOCALPLACEMENT($,{model.frame((10, 0, 1), x=(0, 1, 0))})")
    shape = model.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({','.join(shapes)}))")
    model.add(f"IFCWALL('{'W' * 22}',$,$,$,$,{place},{shape},$,$)")
    result = convert(model.save(tmp_path / "in.ifc"), "out.obj", "--curves")
    line, circle = read_obj_lines(result.output)["W" * 22]
    assert line.tolist() == [[10, 0, 1], [10, 5, 1]]
    assert np.linalg.norm(circle - (10, 0, 1), axis=1) == pytest.approx(2)
    assert circle[0].tolist() == circle[-1].tolist()
    assert result.elements[0]["triangles"] == 12
    assert "newmtl Red\nKd 1 0 0\n" in (tmp_path / "out.mtl").read_text()


def test_glb_has_lines_and_points(convert, railway):
    path = convert(railway, "out.glb", "--curves").output
    validate_glb(path)
    glb = Glb(path)
    modes = {
        name: [primitive.get("mode", 4) for primitive in glb.json["meshes"][glb.node(name)["mesh"]]["primitives"]]
        for name in ("Line", "Grid", "Survey mark", "Platform")
    }
    assert modes == {"Line": [1], "Grid": [1], "Survey mark": [0], "Platform": [4]}
    assert glb.points_in_floats(glb.node("Survey mark")).tolist() == [[30, 10, 0]]
    assert glb.points_in_floats(glb.node("Line"))[:, 2].max() == pytest.approx(0.04 * 40 / 2)


@pytest.mark.parametrize("name", ["out.stp", "out.brep"])
def test_the_exact_formats_have_wires(convert, railway, name):
    def length_of(kind):
        shape = read_exact(convert(railway, name, "--curves", "--include", kind).output)
        assert (shape.is_valid, shape.faces) == (True, 0)
        return shape.length

    assert length_of("IfcGrid") == pytest.approx(2 * 24 + 5 * 8)
    assert length_of("IfcAlignment") == pytest.approx(20 + integral(np.hypot(1, 0.04 * SHARES), 40)[-1], abs=1e-5)


def test_png_draws_them(convert, railway):
    pixels = np.asarray(Image.open(convert(railway, "out.png", "--curves", "--include=IfcGrid").output))
    assert 0.002 < (pixels.sum(axis=2) < 600).mean() < 0.03


@pytest.mark.parametrize("arguments", [["out.stl"], ["out.3mf"], ["out.glb", "--unite=all"]])
def test_what_cannot_hold_curves_refuses_them(convert, railway, arguments):
    result = convert(railway, *arguments, "--curves")
    assert (result.returncode, result.output.exists()) == (2, False)
    assert "curves" in result.stderr.lower()
