add_library(sample STATIC both_ways.cpp sample.cpp)
target_link_libraries(sample PUBLIC ifckernel_model ifckernel_occt GTest::gtest)
ifckernel_compile_as_test(sample)

ifckernel_tests(
  converters
  LIBRARIES sample ifckernel_stb
  SOURCES alignment_test.cpp
          coverage_test.cpp
          directrix_test.cpp
          face_test.cpp
          log_test.cpp
          look_test.cpp
          outline_test.cpp
          profile_test.cpp
          solid_test.cpp
          surface_test.cpp
          sweep_test.cpp)
