ifckernel_layer(
  boolean
  USES repair
  SOURCES face_overlay.cpp flush.cpp flush_ends.cpp half_space.cpp polyhedron_boolean.cpp shared_cylinder.cpp)
