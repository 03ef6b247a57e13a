ifckernel_layer(
  exporters
  USES model
  LIBRARIES nlohmann_json::nlohmann_json stb::stb
  MAY_INCLUDE json stb
  SOURCES brep_writer.cpp
          element_files.cpp
          encode.cpp
          formats.cpp
          glb/document.cpp
          glb/glb_writer.cpp
          glb/packed_mesh.cpp
          obj_writer.cpp
          output_set.cpp
          png/picture.cpp
          png/png_writer.cpp
          png/texture_image.cpp
          report_json.cpp
          step/body_encoder.cpp
          step/document.cpp
          step/fragment.cpp
          step/geometry_encoder.cpp
          step/step_writer.cpp
          stl_writer.cpp
          text.cpp
          write.cpp)
