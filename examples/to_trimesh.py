"""Hands each wall's mesh to trimesh, which tells its volume. Usage: to_trimesh.py MODEL"""

import sys

import ifckernel
import trimesh

for wall, mesh in ifckernel.open(sys.argv[1]).meshes(include="IfcWall"):
    solid = trimesh.Trimesh(mesh.positions, mesh.triangles, process=False)
    print(f"{wall.name}: {solid.volume:.3f} m3, {'watertight' if solid.is_watertight else 'open'}")
