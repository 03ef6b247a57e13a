ifckernel_tests(sweep LIBRARIES ifckernel_sweep SOURCES directrix_test.cpp)
