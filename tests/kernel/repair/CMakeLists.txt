ifckernel_tests(repair LIBRARIES ifckernel_repair SOURCES heal_test.cpp)
