ifckernel_layer(
  exact
  USES boolean measure
  LIBRARIES occt::modelling
  SOURCES boolean/exact_boolean.cpp
          boolean/flat_solid.cpp
          boolean/general_boolean.cpp
          boolean/spot_check.cpp
          brep/brep_topology.cpp
          brep/detached_holes.cpp
          brep/exact_brep.cpp
          brep/face_surface.cpp
          brep/sewing.cpp
          brep/shell_layout.cpp
          brep/transform_brep.cpp
          face/coedge.cpp
          face/face_builder.cpp
          face/face_layout.cpp
          face/loop_projection.cpp
          face/seam.cpp
          face/uv_loop.cpp
          face/wireframe.cpp
          geometry/exact_geometry.cpp
          geometry/occt_chart.cpp
          measure/exact_box.cpp
          measure/exact_measures.cpp
          mesh/facet_exact.cpp
          mesh/facet_topology.cpp
          occt/attempt_log.cpp
          solid/exact_polyhedron.cpp
          solid/exact_shape.cpp
          solid/solids.cpp
          split_placement.cpp
          sweep/sweep_boundary.cpp
          sweep/swept_geometry.cpp)
