ifckernel_tests(model LIBRARIES sample SOURCES model_test.cpp stream_test.cpp unite_test.cpp)
