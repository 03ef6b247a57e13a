ifckernel_layer(
  exporters
  USES converters measure
  LIBRARIES nlohmann_json::nlohmann_json stb::stb
  SOURCES baseline/baseline_json.cpp
          baseline/measure.cpp
          baseline/take_off.cpp
          batch/batch_report.cpp
          batch/plan.cpp
          batch/state.cpp
          batch/task.cpp
          brep_writer.cpp
          compare/change_pictures.cpp
          compare/compare.cpp
          compare/comparison_report.cpp
          compare/pairing.cpp
          element_files.cpp
          encode.cpp
          formats.cpp
          glb/document.cpp
          glb/glb_writer.cpp
          glb/packed_mesh.cpp
          input_file.cpp
          markup.cpp
          model_files.cpp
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
          table.cpp
          text.cpp
          texture_image.cpp
          write.cpp)

set_property(SOURCE batch/state.cpp PROPERTY COMPILE_DEFINITIONS IFCKERNEL_VERSION="${PROJECT_VERSION}")
