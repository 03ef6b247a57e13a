add_executable(
  ifckernel_cli
  arguments.cpp
  batch.cpp
  compare.cpp
  compare_files.cpp
  convert.cpp
  diagnostic_tally.cpp
  file_pool.cpp
  info.cpp
  input.cpp
  log.cpp
  log_path.cpp
  main.cpp
  measure.cpp
  measure_files.cpp
  messages.cpp
  output_path.cpp
  progress.cpp
  query.cpp)
ifckernel_set_up_program(ifckernel_cli ifckernel)
target_link_libraries(ifckernel_cli PRIVATE ifckernel ifckernel_platform CLI11::CLI11 spdlog::spdlog_header_only)
add_dependencies(ifckernel_cli ifckernel_worker)
ifckernel_check_includes(ifckernel_cli USES platform MAY_INCLUDE cli11 spdlog threads)
