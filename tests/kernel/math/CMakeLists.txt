ifckernel_tests(math LIBRARIES ifckernel_math SOURCES box_tree_test.cpp curve_test.cpp least_squares_test.cpp solver_test.cpp surface_inversion_test.cpp transform_test.cpp)
