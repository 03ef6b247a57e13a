ifckernel_tests(schema LIBRARIES ifckernel_schema ZLIB::ZLIB libzip::zip SOURCES entity_test.cpp file_test.cpp source_test.cpp)
add_dependencies(schema_tests ifckernel)  # For its modules.
