cmake_minimum_required(VERSION 3.25)
project(
  ifckernel
  VERSION 0.1.0
  DESCRIPTION "IFC geometry kernel: exact solids and watertight meshes"
  LANGUAGES C CXX)

option(IFCKERNEL_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(IFCKERNEL_BUILD_FUZZERS "Build the libFuzzer targets with the tests; needs Clang" OFF)
option(IFCKERNEL_WARNINGS_AS_ERRORS "Fail on compiler warnings" OFF)

include(cmake/Toolchain.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Layers.cmake)

add_subdirectory(schema)
add_subdirectory(kernel)
add_subdirectory(converters)
add_subdirectory(exporters)
add_subdirectory(cli)

if(IFCKERNEL_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
endif()
