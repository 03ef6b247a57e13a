ifckernel_layer(
  jobs
  USES exporters
  LIBRARIES nlohmann_json::nlohmann_json
  MAY_INCLUDE json
  SOURCES batch/batch_report.cpp
          batch/plan.cpp
          batch/state.cpp
          batch/task.cpp
          model_files.cpp
          regression/baseline_json.cpp
          regression/change_pictures.cpp
          regression/compare.cpp
          regression/comparison_report.cpp
          regression/measure.cpp
          regression/pairing.cpp
          regression/take_off.cpp
          report/table.cpp)

set_property(SOURCE batch/state.cpp PROPERTY COMPILE_DEFINITIONS IFCKERNEL_VERSION="${PROJECT_VERSION}")
