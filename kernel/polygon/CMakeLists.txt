ifckernel_layer(
  polygon
  USES math
  SOURCES delaunay.cpp simple.cpp triangulate.cpp)
