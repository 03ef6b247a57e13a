ifckernel_layer(
  shape
  USES math
  SOURCES body.cpp flatness.cpp polyhedron.cpp profile.cpp shape.cpp shape_bounds.cpp)
