ifckernel_tests(
  platform
  LIBRARIES fmt::fmt
  SOURCES assertion_test.cpp clock_test.cpp encoding_test.cpp host_logger_test.cpp output_file_test.cpp
          shared_library_test.cpp team_test.cpp)
if(UNIX)
  target_sources(platform_tests PRIVATE posix_test.cpp)
endif()
