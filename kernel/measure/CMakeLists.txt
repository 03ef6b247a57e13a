ifckernel_layer(
  measure
  USES exact
  SOURCES exact_box.cpp exact_measures.cpp integrals.cpp mesh_measures.cpp principal_axes.cpp shape_difference.cpp)
