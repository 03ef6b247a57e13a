add_library(sample STATIC sample.cpp)
target_link_libraries(sample PUBLIC ifckernel_model ifckernel_occt GTest::gtest)
ifckernel_compile_as_test(sample)

ifckernel_tests(
  converters
  LIBRARIES sample stb::stb
  SOURCES alignment_test.cpp
          face_test.cpp
          log_test.cpp
          outline_test.cpp
          profile_test.cpp
          solid_test.cpp
          sweep_test.cpp)
