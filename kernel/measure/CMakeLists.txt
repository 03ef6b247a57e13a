ifckernel_layer(
  measure
  USES math
  LIBRARIES Eigen3::Eigen
  MAY_INCLUDE eigen
  SOURCES box_contact.cpp
          integrals.cpp
          mesh_measures.cpp
          principal_axes.cpp
          shape_difference.cpp)
