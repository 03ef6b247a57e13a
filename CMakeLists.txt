cmake_minimum_required(VERSION 3.25)
project(
  ifckernel
  VERSION 0.2.0
  DESCRIPTION "IFC geometry kernel: exact solids and watertight meshes"
  LANGUAGES C CXX)

option(IFCKERNEL_WITH_OCCT "Build exact shapes, STEP and BREP, on Open CASCADE" ON)
option(IFCKERNEL_BUILD_PROGRAM "Build the command-line program" ${PROJECT_IS_TOP_LEVEL})
option(IFCKERNEL_BUILD_PYTHON "Build the Python package; needs nanobind" OFF)
option(IFCKERNEL_BUILD_TESTS "Build the tests, examples and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(IFCKERNEL_INSTALL "Make rules for installing and for the Debian package" ${PROJECT_IS_TOP_LEVEL})
option(IFCKERNEL_BUILD_FUZZERS "Build the libFuzzer targets with the tests; needs Clang" OFF)
option(IFCKERNEL_WARNINGS_AS_ERRORS "Fail on compiler warnings" OFF)

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_SHARED_LIBS "Build a shared library instead of a static one" ON)
endif()

include(cmake/Toolchain.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Layers.cmake)

add_subdirectory(platform)
add_subdirectory(isolation)
add_subdirectory(zip)
add_subdirectory(schema)
add_subdirectory(kernel)
add_subdirectory(converters)
add_subdirectory(model)
add_subdirectory(exporters)
add_subdirectory(jobs)
add_subdirectory(bindings/c)
include(cmake/Library.cmake)
add_subdirectory(worker)

if(IFCKERNEL_BUILD_PROGRAM)
  add_subdirectory(cli)
endif()
if(IFCKERNEL_BUILD_PYTHON)
  add_subdirectory(python)
endif()
if(IFCKERNEL_INSTALL)
  add_subdirectory(packaging)
endif()

if(IFCKERNEL_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
  add_subdirectory(examples)
endif()
