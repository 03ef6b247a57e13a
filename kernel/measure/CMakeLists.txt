ifckernel_layer(
  measure
  USES math
  LIBRARIES Eigen3::Eigen
  MAY_INCLUDE eigen
  SOURCES integrals.cpp mesh_measures.cpp principal_axes.cpp shape_difference.cpp)
