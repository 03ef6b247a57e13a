find_package(GTest REQUIRED)
include(GoogleTest)

add_library(test_main STATIC main.cpp)
target_link_libraries(test_main PUBLIC GTest::gtest ifckernel_platform)

# ifckernel_tests(NAME LIBRARIES target... SOURCES file...) makes the test program build/tests/NAME_tests.
function(ifckernel_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 tests "" "" "LIBRARIES;SOURCES")
  set(target ${name}_tests)
  add_executable(${target} ${tests_SOURCES})
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  # Where the layers find the Open CASCADE module.
  set_target_properties(${target} PROPERTIES BUILD_RPATH ${PROJECT_BINARY_DIR})
  # Optimising GoogleTest macros is slow, and the work is done in the library.
  target_compile_options(${target} PRIVATE -O0)
  target_link_libraries(${target} PRIVATE test_main ${tests_LIBRARIES})
  gtest_discover_tests(${target} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} DISCOVERY_MODE PRE_TEST)
endfunction()

add_subdirectory(platform)
add_subdirectory(schema)
add_subdirectory(kernel/math)
add_subdirectory(kernel/polygon)
add_subdirectory(kernel/repair)
add_subdirectory(kernel/sweep)
add_subdirectory(kernel/measure)
add_subdirectory(api)
add_subdirectory(cli)

# These check their results against exact shapes.
if(IFCKERNEL_WITH_OCCT)
  add_subdirectory(kernel/exact)
  add_subdirectory(kernel/tessellation)
  add_subdirectory(kernel/boolean)
  add_subdirectory(converters)
  add_subdirectory(model)
  add_subdirectory(exporters/exact)
  add_subdirectory(jobs)
endif()

if(IFCKERNEL_BUILD_FUZZERS)
  add_subdirectory(fuzz)
endif()
