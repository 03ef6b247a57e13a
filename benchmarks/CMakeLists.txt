find_package(benchmark REQUIRED)

add_executable(micro_benchmarks micro_benchmarks.cpp)
target_link_libraries(micro_benchmarks PRIVATE ifckernel_exporters benchmark::benchmark)
set_target_properties(micro_benchmarks PROPERTIES BUILD_RPATH ${PROJECT_BINARY_DIR})

if(IFCKERNEL_WITH_OCCT)
  foreach(program count_advanced_breps cross_check)
    add_executable(${program} ${program}.cpp)
    target_link_libraries(${program} PRIVATE ifckernel ifckernel_math)
  endforeach()
endif()

# Debian's libembree-dev.
find_package(embree 3 QUIET)
if(embree_FOUND)
  add_executable(embedding embedding.cpp)
  target_link_libraries(embedding PRIVATE ifckernel ifckernel_math embree)
endif()
