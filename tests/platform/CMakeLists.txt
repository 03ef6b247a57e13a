ifckernel_tests(
  platform
  LIBRARIES fmt::fmt
  SOURCES assertion_test.cpp clock_test.cpp encoding_test.cpp host_logger_test.cpp shared_library_test.cpp)
