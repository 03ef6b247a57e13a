find_package(GTest REQUIRED)
include(GoogleTest)

# ifckernel_tests(NAME LIBRARIES target... SOURCES file...) makes the test program build/tests/NAME_tests.
function(ifckernel_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 tests "" "" "LIBRARIES;SOURCES")
  set(target ${name}_tests)
  add_executable(${target} ${tests_SOURCES})
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  # Optimising GoogleTest macros is slow, and the work is done in the library.
  target_compile_options(${target} PRIVATE -O0)
  target_link_libraries(${target} PRIVATE GTest::gtest_main ${tests_LIBRARIES})
  gtest_discover_tests(${target} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} DISCOVERY_MODE PRE_TEST)
endfunction()

add_subdirectory(schema)
add_subdirectory(kernel/polygon)
add_subdirectory(kernel/shape)
add_subdirectory(kernel/exact)
add_subdirectory(kernel/tessellation)
add_subdirectory(converters)
add_subdirectory(exporters)
add_subdirectory(exporters/exact)
add_subdirectory(cli)
