ifckernel_layer(
  shape
  USES polygon
  SOURCES body.cpp edge_table.cpp half_space.cpp polyhedron.cpp profile.cpp shape.cpp)
