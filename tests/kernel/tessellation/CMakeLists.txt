ifckernel_tests(tessellation LIBRARIES ifckernel_tessellation shape_checks SOURCES boolean_test.cpp facet_test.cpp meshed.cpp)
