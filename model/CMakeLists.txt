ifckernel_layer(
  model
  USES converters tessellation
  SOURCES element_geometry.cpp
          element_mesh.cpp
          element_occt.cpp
          georeference.cpp
          model.cpp
          model_data.cpp
          ordered_run.cpp
          selection.cpp
          spatial_tree.cpp
          work_board.cpp)
