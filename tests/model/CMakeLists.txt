ifckernel_tests(model LIBRARIES sample SOURCES features_test.cpp georeference_test.cpp model_test.cpp stream_test.cpp unite_test.cpp)
