ifckernel_layer(
  measure
  USES math
  SOURCES integrals.cpp mesh_measures.cpp principal_axes.cpp shape_difference.cpp)
