ifckernel_layer(
  shape
  USES polygon
  SOURCES body.cpp
          bspline.cpp
          context.cpp
          cracks.cpp
          curve.cpp
          edge_table.cpp
          fingerprint.cpp
          half_space.cpp
          mend.cpp
          mend_faces.cpp
          path.cpp
          polyhedron.cpp
          profile.cpp
          shape.cpp
          shells.cpp
          surface.cpp
          surface_chart.cpp
          transform.cpp)
target_include_directories(ifckernel_shape SYSTEM PRIVATE ${IFCKERNEL_XXHASH_INCLUDE_DIR})
