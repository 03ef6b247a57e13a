ifckernel_layer(
  sweep
  USES shape
  SOURCES alignment.cpp directrix.cpp section_matching.cpp sweep_along.cpp)
