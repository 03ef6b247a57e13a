# libFuzzer targets, which scripts/fuzz builds and runs.
foreach(name reader mesh)
  add_executable(${name}_fuzzer ${name}_fuzzer.cpp step_mutator.cpp)
  set_target_properties(${name}_fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests
                                                  BUILD_RPATH ${PROJECT_BINARY_DIR})
  target_link_libraries(${name}_fuzzer PRIVATE ifckernel_model nlohmann_json::nlohmann_json)
  target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
endforeach()

# The mutator's own branches are no coverage, and tracing them would only slow it down.
set_source_files_properties(step_mutator.cpp PROPERTIES COMPILE_OPTIONS "-fno-sanitize=all;-O2")
