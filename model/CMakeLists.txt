ifckernel_layer(
  model
  USES converters exact isolation measure proximity tessellation
  MAY_INCLUDE threads
  SOURCES assembly_tree.cpp
          box_filter.cpp
          coordinates.cpp
          diagnostics.cpp
          element_curves.cpp
          element_geometry.cpp
          element_helpers.cpp
          element_log.cpp
          element_measures.cpp
          element_relations.cpp
          element_surfaces.cpp
          element_mesh.cpp
          element_occt.cpp
          exact_backend.cpp
          exact_bodies.cpp
          georeference.cpp
          isolated_meshes.cpp
          isolated_run.cpp
          map_transform.cpp
          members.cpp
          mesh_options.cpp
          model.cpp
          model_data.cpp
          model_index.cpp
          model_origin.cpp
          ordered_run.cpp
          scene.cpp
          selection.cpp
          selection_hints.cpp
          session.cpp
          spatial_tree.cpp
          texture_files.cpp
          unite_elements.cpp
          unite_options.cpp
          version.cpp
          work_board.cpp)

set_property(SOURCE version.cpp PROPERTY COMPILE_DEFINITIONS IFCKERNEL_VERSION="${PROJECT_VERSION}")
