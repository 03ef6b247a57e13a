"""Other programs, reading our files as a slicer, a mesher and a CAD program do."""

import subprocess
from dataclasses import dataclass
from pathlib import Path

import gmsh
import lib3mf
import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.BRepTools import BRepTools
from OCP.GProp import GProp_GProps
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS_Shape


def validate_glb(path):
    done = subprocess.run(
        ["node", Path(__file__).with_name("validate_glb.cjs"), path], capture_output=True, text=True, check=False
    )
    assert (done.returncode, done.stdout) == (0, f"{path}: 0 errors, 0 warnings\n"), done.stderr


@dataclass
class PrintedObject:
    name: str
    triangles: np.ndarray
    colors: set
    is_manifold: bool


def read_3mf(path):
    """The unit's name and the objects, as lib3mf reads them in strict mode."""
    model = lib3mf.get_wrapper().CreateModel()
    reader = model.QueryReader("3mf")
    reader.SetStrictModeActive(True)
    reader.ReadFromFile(str(path))
    assert reader.GetWarningCount() == 0
    objects, found = [], model.GetMeshObjects()
    while found.MoveNext():
        mesh = found.GetCurrentMeshObject()
        points = np.array([vertex.Coordinates[:] for vertex in mesh.GetVertices()])
        triangles = points[[triangle.Indices[:] for triangle in mesh.GetTriangleIndices()]]
        looks = {(look.ResourceID, look.PropertyIDs[0]) for look in mesh.GetAllTriangleProperties()}
        colors = [model.GetBaseMaterialGroupByID(group).GetDisplayColor(index) for group, index in looks]
        colors = {(color.Red, color.Green, color.Blue, color.Alpha) for color in colors}
        objects.append(PrintedObject(mesh.GetName(), triangles, colors, mesh.IsManifoldAndOriented()))
    return lib3mf.ModelUnit(model.GetUnit()).name, objects


def volume_of_tetrahedra(mesh_file):
    gmsh.initialize(interruptible=False)
    try:
        gmsh.open(str(mesh_file))
        tetrahedra = gmsh.model.mesh.getElementsByType(4)[0]
        return float(gmsh.model.mesh.getElementQualities(tetrahedra, "volume").sum())
    finally:
        gmsh.finalize()


@dataclass
class ExactShape:
    is_valid: bool
    volume: float
    solids: int
    faces: int
    length: float  # Of all edges.


def read_exact(path):
    """STEP or BREP whose unit is the metre."""
    shape, scale = TopoDS_Shape(), 1
    if path.suffix == ".brep":
        BRepTools.Read_s(shape, str(path), BRep_Builder())
    else:
        reader = STEPControl_Reader()
        reader.ReadFile(str(path))
        reader.TransferRoots()
        shape, scale = reader.OneShape(), 1e-3

    def count(kind):
        explorer, found = TopExp_Explorer(shape, kind), 0
        while explorer.More():
            found += 1
            explorer.Next()
        return found

    properties, edges = GProp_GProps(), GProp_GProps()
    BRepGProp.LinearProperties_s(shape, edges, True)
    BRepGProp.VolumeProperties_s(shape, properties)
    is_valid = BRepCheck_Analyzer(shape).IsValid()
    return ExactShape(
        is_valid, properties.Mass() * scale**3, count(TopAbs_SOLID), count(TopAbs_FACE), edges.Mass() * scale
    )
