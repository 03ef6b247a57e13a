ifckernel_tests(
  exporters
  LIBRARIES ifckernel_exporters
  SOURCES ../converters/sample.cpp batch_test.cpp measure_test.cpp)
