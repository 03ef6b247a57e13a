find_package(benchmark REQUIRED)

foreach(program count_advanced_breps cross_check micro_benchmarks)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE ifckernel_exporters)
endforeach()
target_link_libraries(micro_benchmarks PRIVATE benchmark::benchmark)
