ifckernel_layer(
  exporters
  USES model
  LIBRARIES nlohmann_json::nlohmann_json ifckernel_stb ZLIB::ZLIB
  MAY_INCLUDE archives json stb
  SOURCES base64.cpp
          brep_writer.cpp
          centring.cpp
          deflate.cpp
          distinct_floats.cpp
          element_files.cpp
          element_names.cpp
          encode.cpp
          exact_shape_files.cpp
          formats.cpp
          glb/document.cpp
          glb/glb_writer.cpp
          glb/node_list.cpp
          glb/packed_mesh.cpp
          inputs.cpp
          isolated_write.cpp
          markup.cpp
          mesh_buffers.cpp
          obj_writer.cpp
          output_set.cpp
          png/picture.cpp
          png/png_writer.cpp
          png/texture_image.cpp
          report_builder.cpp
          report_json.cpp
          scene_writer.cpp
          step/body_encoder.cpp
          step/document.cpp
          step/fragment.cpp
          step/geometry_encoder.cpp
          step/step_writer.cpp
          step/topology_encoder.cpp
          stl_records.cpp
          stl_writer.cpp
          text.cpp
          threemf_writer.cpp
          time_stamp.cpp
          write.cpp
          write_options.cpp)
