ifckernel_tests(shape LIBRARIES ifckernel_shape SOURCES curve_test.cpp mend_test.cpp)
