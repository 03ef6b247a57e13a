ifckernel_layer(
  sweep
  USES shape
  SOURCES alignment.cpp directrix.cpp onto_axis.cpp section_matching.cpp sweep_along.cpp tight_bends.cpp)
