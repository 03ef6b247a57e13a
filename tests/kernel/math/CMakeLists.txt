ifckernel_tests(math LIBRARIES ifckernel_math SOURCES curve_test.cpp solver_test.cpp transform_test.cpp)
