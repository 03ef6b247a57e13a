ifckernel_tests(jobs LIBRARIES ifckernel_jobs sample SOURCES batch_test.cpp large_element_test.cpp measure_test.cpp)
