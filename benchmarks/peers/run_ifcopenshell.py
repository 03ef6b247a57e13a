"""Meshes a model with IfcOpenShell on all cores, writing nothing. Prints the seconds and the triangles."""

import os
import sys
import time

import ifcopenshell
import ifcopenshell.geom

start = time.perf_counter()
model = ifcopenshell.open(sys.argv[1])
left_out = ["IfcSpace", "IfcOpeningElement"]
shapes = ifcopenshell.geom.iterator(ifcopenshell.geom.settings(), model, os.cpu_count(), exclude=left_out)
triangles = 0
more = shapes.initialize()
while more:
    triangles += len(shapes.get().geometry.faces_buffer) // 12
    more = shapes.next()
print(time.perf_counter() - start, triangles)
