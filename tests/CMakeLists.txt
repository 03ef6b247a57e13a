find_package(GTest REQUIRED)
include(GoogleTest)

# Optimising GoogleTest's macros is slow, and the work is done in the library. Reading its header takes most of the rest,
# so that is precompiled, which needs the same flags for all that use it.
function(ifckernel_compile_as_test target)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE OFF)
  target_compile_options(${target} PRIVATE $<IF:$<BOOL:${MSVC}>,/Od,-O0>)
  # A test that links layers has their part of the API in itself. Without the mark, it can still call the DLL's.
  target_compile_definitions(${target} PRIVATE $<$<PLATFORM_ID:Windows>:IFCKERNEL_STATIC>)
  if(target STREQUAL test_main)
    target_precompile_headers(test_main PRIVATE <gtest/gtest.h> <algorithm> <filesystem> <functional> <map>)
  else()
    target_precompile_headers(${target} REUSE_FROM test_main)
  endif()
endfunction()

add_library(test_main STATIC main.cpp)
target_link_libraries(test_main PUBLIC GTest::gtest ifckernel_platform)
ifckernel_compile_as_test(test_main)

# On Windows a program finds only the DLLs beside it.
set(test_folder ${PROJECT_BINARY_DIR}$<$<NOT:$<PLATFORM_ID:Windows>>:/tests>)

# ifckernel_tests(NAME LIBRARIES target... SOURCES file...) makes the test program build/tests/NAME_tests.
function(ifckernel_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 tests "" "" "LIBRARIES;SOURCES")
  set(target ${name}_tests)
  add_executable(${target} ${tests_SOURCES})
  ifckernel_compile_as_test(${target})
  # The path is where the layers find the Open CASCADE module.
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${test_folder} BUILD_RPATH ${PROJECT_BINARY_DIR})
  target_link_libraries(${target} PRIVATE test_main ${tests_LIBRARIES})
  gtest_discover_tests(${target} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} DISCOVERY_MODE PRE_TEST
                       DISCOVERY_TIMEOUT 60)
endfunction()

add_subdirectory(platform)
add_subdirectory(isolation)
add_subdirectory(schema)
add_subdirectory(kernel/math)
add_subdirectory(kernel/polygon)
add_subdirectory(kernel/repair)
add_subdirectory(kernel/outline)
add_subdirectory(kernel/sweep)
add_subdirectory(kernel/measure)
add_subdirectory(api)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_subdirectory(cli)
endif()

# These check their results against exact shapes.
if(IFCKERNEL_WITH_OCCT)
  add_subdirectory(kernel/exact)
  add_subdirectory(kernel/tessellation)
  add_subdirectory(kernel/boolean)
  add_subdirectory(converters)
  add_subdirectory(model)
  add_subdirectory(exporters/step)
  add_subdirectory(jobs)
endif()

if(IFCKERNEL_BUILD_FUZZERS)
  add_subdirectory(fuzz)
endif()
