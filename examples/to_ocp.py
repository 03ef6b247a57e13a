"""Hands each wall's exact shape to OCP, which tells its volume. Usage: to_ocp.py MODEL"""

import io
import sys

import ifckernel
from OCP.BRep import BRep_Builder
from OCP.BRepGProp import BRepGProp
from OCP.BRepTools import BRepTools
from OCP.gp import gp_Trsf
from OCP.GProp import GProp_GProps
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape


def to_ocp(instance: ifckernel.ExactInstance) -> TopoDS_Shape:
    """OCP has an Open CASCADE of its own, so the shape crosses as text."""
    shape, motion = TopoDS_Shape(), gp_Trsf()
    BRepTools.Read_s(shape, io.BytesIO(instance.body.to_brep()), BRep_Builder())
    motion.SetValues(*instance.transform[:3].ravel())
    return shape.Moved(TopLoc_Location(motion))


for wall, instances, _ in ifckernel.open(sys.argv[1]).exact(include="IfcWall"):
    for instance in instances:
        properties = GProp_GProps()
        BRepGProp.VolumeProperties_s(to_ocp(instance), properties)
        print(f"{wall.name}: {properties.Mass():.3f} m3 at a height of {properties.CentreOfMass().Z():.3f} m")
