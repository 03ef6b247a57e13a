ifckernel_layer(
  model
  USES converters exact measure tessellation
  MAY_INCLUDE threads
  SOURCES diagnostics.cpp
          element_geometry.cpp
          element_log.cpp
          element_measures.cpp
          element_mesh.cpp
          element_occt.cpp
          exact_backend.cpp
          georeference.cpp
          mesh_options.cpp
          model.cpp
          model_data.cpp
          ordered_run.cpp
          selection.cpp
          spatial_tree.cpp
          unite_elements.cpp
          unite_options.cpp
          work_board.cpp)
