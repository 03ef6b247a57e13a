ifckernel_tests(
  converters
  LIBRARIES ifckernel_converters
  SOURCES alignment_test.cpp
          face_test.cpp
          log_test.cpp
          model_test.cpp
          profile_test.cpp
          sample.cpp
          solid_test.cpp
          stream_test.cpp
          sweep_test.cpp)
