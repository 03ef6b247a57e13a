add_library(shape_checks STATIC shape_checks.cpp)
target_link_libraries(shape_checks PUBLIC ifckernel_occt GTest::gtest)
ifckernel_compile_as_test(shape_checks)

ifckernel_tests(
  exact
  LIBRARIES shape_checks ifckernel_outline
  SOURCES boolean_test.cpp brep_test.cpp cut_prism_test.cpp log_test.cpp mesh_check_test.cpp plain_test.cpp
          spline_measures_test.cpp sweep_test.cpp)
