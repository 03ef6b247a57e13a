ifckernel_tests(math LIBRARIES ifckernel_math SOURCES curve_test.cpp)
