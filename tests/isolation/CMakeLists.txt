add_executable(scripted_worker scripted_worker.cpp)
set_target_properties(scripted_worker PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${test_folder})
target_compile_definitions(scripted_worker PRIVATE $<$<PLATFORM_ID:Windows>:IFCKERNEL_STATIC>)
target_link_libraries(scripted_worker PRIVATE ifckernel_isolation)

ifckernel_tests(isolation LIBRARIES ifckernel_isolation SOURCES supervisor_test.cpp wire_test.cpp)
add_dependencies(isolation_tests scripted_worker)
set_property(SOURCE supervisor_test.cpp PROPERTY COMPILE_DEFINITIONS SCRIPTED_WORKER="$<TARGET_FILE_NAME:scripted_worker>")
