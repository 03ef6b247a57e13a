ifckernel_tests(
  outline
  LIBRARIES ifckernel_outline
  SOURCES arrangement_test.cpp end_cuts_test.cpp resolve_test.cpp through_openings_test.cpp)
