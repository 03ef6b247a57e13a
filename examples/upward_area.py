"""The area that faces upward, for each type of element, worked out with NumPy. Usage: upward_area.py MODEL"""

import sys
from collections import defaultdict

import ifckernel
import numpy as np

areas: defaultdict[str, float] = defaultdict(float)
for element, mesh in ifckernel.open(sys.argv[1]).meshes():
    a, b, c = mesh.positions[mesh.triangles].transpose(1, 0, 2)
    in_plan = np.cross(b - a, c - a)[:, 2] / 2
    areas[element.type] += in_plan[in_plan > 0].sum()

for kind, area in sorted(areas.items()):
    print(f"{kind}: {area:.2f} m2")
