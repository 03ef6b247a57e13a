if(NOT TARGET ifckernel_tessellation)
  add_library(ifckernel_tessellation INTERFACE)
  set_target_properties(ifckernel_tessellation PROPERTIES IFCKERNEL_FOLDERS kernel/tessellation)
endif()

ifckernel_layer(
  converters
  USES schema exact tessellation
  LIBRARIES stb::stb
  SOURCES appearance/face_set_maps.cpp
          appearance/styles.cpp
          appearance/texture.cpp
          curves/bspline.cpp
          curves/composite_curve.cpp
          curves/curve.cpp
          curves/offset_curve.cpp
          curves/parametric_curve.cpp
          curves/poly_curve.cpp
          element_geometry.cpp
          element_occt.cpp
          items/boolean_result.cpp
          items/bounded_surface.cpp
          items/brep.cpp
          items/csg_primitive.cpp
          items/face_set.cpp
          items/half_space.cpp
          items/place.cpp
          items/registry.cpp
          items/swept_area_solid.cpp
          model.cpp
          model/georeference.cpp
          model/representation_choice.cpp
          model/selection.cpp
          model/spatial_tree.cpp
          model/units.cpp
          model_data.cpp
          openings.cpp
          placements/axes.cpp
          placements/grid_placement.cpp
          placements/object_placement.cpp
          profiles/parameterized_profile.cpp
          profiles/profile.cpp
          profiles/rounded_polygon.cpp
          reader.cpp
          representation.cpp
          surfaces/surface.cpp
          topology/advanced_faces.cpp
          topology/edge_curve.cpp
          topology/shells.cpp)
