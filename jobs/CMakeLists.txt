ifckernel_layer(
  jobs
  USES exporters
  LIBRARIES nlohmann_json::nlohmann_json
  MAY_INCLUDE json
  SOURCES batch/batch_report.cpp
          batch/plan.cpp
          batch/state.cpp
          batch/task.cpp
          isolated_jobs.cpp
          model_files.cpp
          regression/baseline_json.cpp
          regression/baseline_pair.cpp
          regression/bcf_report.cpp
          regression/change_pictures.cpp
          regression/change_scenes.cpp
          regression/change_viewer.cpp
          regression/compare.cpp
          regression/comparison_report.cpp
          regression/element_changes.cpp
          regression/evidence_maker.cpp
          regression/file_pair.cpp
          regression/geometry_matching.cpp
          regression/looks.cpp
          regression/measure.cpp
          regression/opened_model.cpp
          regression/pairing.cpp
          regression/solid_deviation.cpp
          regression/take_off.cpp
          regression/triangle_record.cpp
          regression/triangle_walk.cpp
          regression/verdict.cpp
          report/table.cpp)

file(READ regression/viewer.js viewer_script)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS regression/viewer.js)
configure_file(regression/viewer_script.cpp.in viewer_script.cpp @ONLY)
target_sources(ifckernel_jobs PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/viewer_script.cpp)
