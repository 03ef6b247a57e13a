ifckernel_tests(measure LIBRARIES ifckernel_measure SOURCES moments_test.cpp)
