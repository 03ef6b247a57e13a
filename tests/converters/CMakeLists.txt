ifckernel_tests(
  converters
  LIBRARIES ifckernel_converters
  SOURCES face_test.cpp
          model_test.cpp
          profile_test.cpp
          sample.cpp
          solid_test.cpp)
