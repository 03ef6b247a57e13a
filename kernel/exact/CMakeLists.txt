# The files here need no Open CASCADE: the interface to it, and what can be built without. Those in the subfolders
# implement that interface.
ifckernel_layer(
  exact
  FILES "[^/]+"
  USES measure tessellation
  SOURCES backend.cpp
          body_boundary.cpp
          chorded_profile.cpp
          cut_prism.cpp
          exact_measurer.cpp
          plain_measures.cpp
          polyhedron_boundary.cpp
          prism_boundary.cpp
          round_facets.cpp
          split_placement.cpp
          valid_polyhedron.cpp)

if(NOT IFCKERNEL_WITH_OCCT)
  return()
endif()

ifckernel_layer(
  occt
  FILES ".+/.+"
  USES exact
  MAY_INCLUDE occt
  SOURCES boolean/curved_boolean.cpp
          boolean/exact_boolean.cpp
          boolean/exact_union.cpp
          boolean/flush_faces.cpp
          boolean/polyhedral_result.cpp
          boolean/general_boolean.cpp
          boolean/mesh_check.cpp
          boolean/spot_check.cpp
          brep/brep_topology.cpp
          brep/cusps.cpp
          brep/detached_holes.cpp
          brep/exact_brep.cpp
          brep/face_surface.cpp
          brep/sewing.cpp
          brep/shell_layout.cpp
          brep/transform_brep.cpp
          export/boundary_geometry.cpp
          export/boundary_topology.cpp
          face/coedge.cpp
          face/face_builder.cpp
          face/face_layout.cpp
          face/loop_projection.cpp
          face/seam.cpp
          face/uv_loop.cpp
          face/wireframe.cpp
          geometry/exact_geometry.cpp
          geometry/occt_chart.cpp
          geometry/open_spline.cpp
          measure/exact_box.cpp
          measure/exact_measures.cpp
          mesh/facet_exact.cpp
          mesh/facet_topology.cpp
          occt/attempt_log.cpp
          occt/occt_backend.cpp
          solid/exact_polyhedron.cpp
          solid/exact_shape.cpp
          solid/exact_wire.cpp
          solid/shell_orientation.cpp
          solid/solids.cpp
          sweep/sweep_boundary.cpp
          sweep/swept_geometry.cpp)
target_link_libraries(ifckernel_occt PUBLIC occt::modelling)

if(BUILD_SHARED_LIBS)
  # Open CASCADE's libraries take longer to load than a house takes to mesh, so the shared library leaves them to a
  # module, which it loads when it first needs one. The module has its own copy of the layers that it uses.
  add_library(ifckernel_occt_module MODULE $<TARGET_OBJECTS:ifckernel_occt>)
  target_link_libraries(ifckernel_occt_module PRIVATE ifckernel_occt)
  set_target_properties(ifckernel_occt_module PROPERTIES OUTPUT_NAME ifckernel-occt-${PROJECT_VERSION}
                                                         LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                                                         INSTALL_RPATH_USE_LINK_PATH ON)
  set_property(SOURCE backend.cpp PROPERTY COMPILE_DEFINITIONS
                                           IFCKERNEL_OCCT_MODULE="$<TARGET_FILE_NAME:ifckernel_occt_module>")
else()
  set_property(SOURCE backend.cpp PROPERTY COMPILE_DEFINITIONS IFCKERNEL_OCCT_LINKED)
  target_link_libraries(ifckernel_exact PRIVATE ifckernel_occt)
endif()
