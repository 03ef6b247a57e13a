"""Meshes a model with the native ifc-lite on all cores, writing nothing. Prints the seconds and the triangles."""

import sys
import time
from pathlib import Path

import ifclite_geom

start = time.perf_counter()
result = ifclite_geom.geometry_data_buffers(Path(sys.argv[1]).read_bytes())
seconds = time.perf_counter() - start
print(seconds, sum(len(element["faces"]) // 12 for element in result["elements"].values()))
