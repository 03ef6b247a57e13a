# The public headers, on the library that ships.
ifckernel_tests(api LIBRARIES ifckernel Eigen3::Eigen spdlog::spdlog
                SOURCES eigen_test.cpp isolation_test.cpp log_test.cpp streaming_test.cpp)
add_dependencies(api_tests ifckernel_worker)
if(IFCKERNEL_WITH_OCCT)
  target_sources(api_tests PRIVATE host_shape_test.cpp)
  target_link_libraries(api_tests PRIVATE occt::testing)
endif()

add_executable(c_api_test c_api_test.c)
set_target_properties(c_api_test PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF IFCKERNEL_WITHOUT_OCCT_HEADER ON)
target_link_libraries(c_api_test PRIVATE ifckernel)
add_test(NAME CApi COMMAND c_api_test ${PROJECT_SOURCE_DIR}/examples/models/cottage.ifc c_api_test.glb)
add_dependencies(c_api_test ifckernel_worker)
