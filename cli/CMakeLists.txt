add_executable(
  ifckernel_cli
  arguments.cpp
  batch.cpp
  compare.cpp
  compare_files.cpp
  comparison_bytes.cpp
  convert.cpp
  diagnostic_tally.cpp
  file_pool.cpp
  info.cpp
  input.cpp
  isolated_job.cpp
  job_result.cpp
  log.cpp
  log_path.cpp
  main.cpp
  measure.cpp
  measure_files.cpp
  messages.cpp
  output_path.cpp
  progress.cpp
  query.cpp
  supervisor.cpp
  worker.cpp)
set_target_properties(ifckernel_cli PROPERTIES OUTPUT_NAME ifckernel RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(ifckernel_cli PRIVATE IFCKERNEL_VERSION="${PROJECT_VERSION}")
set_target_properties(ifckernel_cli PROPERTIES IFCKERNEL_WITHOUT_OCCT_HEADER ON)
# A path that is rewritten on installing would be padded with empty entries, which make the loader search the current folder.
set_target_properties(ifckernel_cli PROPERTIES BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH $ORIGIN)
target_link_libraries(ifckernel_cli PRIVATE ifckernel ifckernel_process CLI11::CLI11 spdlog::spdlog_header_only TBB::tbb)
ifckernel_check_includes(ifckernel_cli USES process MAY_INCLUDE cli11 spdlog tbb threads)

# With two threads, mimalloc takes a tenth off a steel model's time. Sanitizers bring their own allocator.
find_library(IFCKERNEL_MIMALLOC_LIBRARY mimalloc)
if(IFCKERNEL_MIMALLOC_LIBRARY AND NOT SKBUILD AND NOT CMAKE_BUILD_TYPE STREQUAL "Sanitize")
  target_link_libraries(ifckernel_cli PRIVATE -Wl,--push-state,--no-as-needed ${IFCKERNEL_MIMALLOC_LIBRARY} -Wl,--pop-state)
endif()
