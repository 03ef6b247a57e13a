ifckernel_tests(schema LIBRARIES ifckernel_schema SOURCES entity_test.cpp file_test.cpp source_test.cpp)
