ifckernel_layer(
  exporters
  USES converters
  LIBRARIES nlohmann_json::nlohmann_json
  SOURCES brep_writer.cpp
          glb/document.cpp
          glb/glb_writer.cpp
          glb/packed_mesh.cpp
          obj_writer.cpp
          output_file.cpp
          picture.cpp
          png_writer.cpp
          report_json.cpp
          step/body_encoder.cpp
          step/document.cpp
          step/fragment.cpp
          step/geometry_encoder.cpp
          step/step_writer.cpp
          stl_writer.cpp
          text.cpp
          write.cpp)

add_subdirectory(on_demand)
