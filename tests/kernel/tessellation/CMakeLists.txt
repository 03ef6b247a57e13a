add_library(meshed STATIC meshed.cpp)
target_link_libraries(meshed PUBLIC ifckernel_exact ifckernel_tessellation)

ifckernel_tests(tessellation LIBRARIES ifckernel_sweep meshed shape_checks SOURCES facet_test.cpp)
