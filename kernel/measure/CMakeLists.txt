ifckernel_layer(
  measure
  USES math
  LIBRARIES Eigen3::Eigen
  MAY_INCLUDE eigen
  SOURCES box_contact.cpp
          corner_sums.cpp
          integrals.cpp
          mesh_measures.cpp
          principal_axes.cpp
          rigid_motion.cpp
          shape_difference.cpp
          spline_strips.cpp)
