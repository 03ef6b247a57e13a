"""Other programs read what we write."""

import io
import math

import ifckernel as ifk
import pytest
import trimesh
from OCP.BRep import BRep_Builder
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.BRepTools import BRepTools
from OCP.GProp import GProp_GProps
from OCP.Quantity import Quantity_ColorRGBA, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_ChildIterator
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

ARCH = 1.2 * 1.3 + math.pi * 0.6**2 / 2
VOLUMES = {
    "Podium": (9 * 7 - (4 - math.pi) * 0.5**2) * 0.45,
    "Steps": 3 * 0.35 * 0.45,
    "Back wall": 0.3 * (8 * 3.2 - 3 * ARCH),
    "Pane 1": 0.02 * ARCH,
    "Dome": 2 / 3 * math.pi * 1.7**3,
}


def volume(shape):
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties)
    return properties.Mass()


def test_trimesh_finds_each_solid_watertight(pavilion, tmp_path):
    model = ifk.open(pavilion)
    for element in model.elements(exclude="IfcCovering"):
        model.write(tmp_path / "out.stl", include=element.global_id, unit="m")
        mesh = trimesh.load(tmp_path / "out.stl")
        assert mesh.is_volume, element
        if element.name in VOLUMES:
            assert mesh.volume == pytest.approx(VOLUMES[element.name], abs=0.001 * mesh.area)


def test_a_newer_open_cascade_reads_our_step_with_names_volumes_and_colours(pavilion, tmp_path):
    ifk.open(pavilion).write(tmp_path / "out.stp")
    document = TDocStd_Document(TCollection_ExtendedString("XCAF"))
    reader = STEPCAFControl_Reader()
    assert reader.Perform(str(tmp_path / "out.stp"), document)

    shapes = {}
    labels = TDF_ChildIterator(XCAFDoc_DocumentTool.ShapesLabel_s(document.Main()))
    while labels.More():
        name = TDataStd_Name()
        if labels.Value().FindAttribute(TDataStd_Name.GetID_s(), name):
            shapes[name.Get().ToExtString()] = XCAFDoc_ShapeTool.GetShape_s(labels.Value())
        labels.Next()
    for name, expected in VOLUMES.items():
        assert BRepCheck_Analyzer(shapes[name]).IsValid()
        assert volume(shapes[name]) == pytest.approx(expected * 1e9, rel=1e-6)
    assert {"Park", "Ground"} <= shapes.keys()

    def color_of(name):
        color = Quantity_ColorRGBA()
        solid = TopExp_Explorer(shapes[name], TopAbs_SOLID).Current()
        assert XCAFDoc_DocumentTool.ColorTool_s(document.Main()).GetColor(
            solid.Located(type(solid.Location())()), XCAFDoc_ColorSurf, color
        )
        return (*color.GetRGB().Values(Quantity_TOC_sRGB), color.Alpha())

    assert color_of("Dome") == pytest.approx((0.38, 0.7, 0.62, 1), abs=1e-4)
    assert color_of("Pane 1") == pytest.approx((0.5, 0.75, 0.95, 0.5), abs=1e-4)


def test_it_reads_an_element_from_brep_bytes(pavilion):
    shape = TopoDS_Shape()
    BRepTools.Read_s(shape, io.BytesIO(ifk.open(pavilion).elements(include="IfcWall")[0].to_brep()), BRep_Builder())
    assert volume(shape) == pytest.approx(VOLUMES["Back wall"])
