ifckernel_tests(boolean LIBRARIES meshed shape_checks SOURCES mesh_boolean_test.cpp)
