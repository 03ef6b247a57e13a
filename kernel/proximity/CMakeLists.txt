ifckernel_layer(
  proximity
  USES math
  SOURCES indexed_surface.cpp surface_deviation.cpp)
