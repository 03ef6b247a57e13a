ifckernel_layer(
  shape
  USES polygon
  SOURCES alignment.cpp
          body.cpp
          bspline.cpp
          context.cpp
          cracks.cpp
          curve.cpp
          directrix.cpp
          edge_table.cpp
          fingerprint.cpp
          half_space.cpp
          hole_faces.cpp
          mend.cpp
          mend_faces.cpp
          mend_loops.cpp
          path.cpp
          polyhedron.cpp
          profile.cpp
          section_matching.cpp
          shape.cpp
          shells.cpp
          surface.cpp
          surface_chart.cpp
          sweep_along.cpp
          transform.cpp)
target_include_directories(ifckernel_shape SYSTEM PRIVATE ${IFCKERNEL_XXHASH_INCLUDE_DIR})
