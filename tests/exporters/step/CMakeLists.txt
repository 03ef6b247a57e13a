ifckernel_tests(
  exact_formats
  LIBRARIES ifckernel_exporters sample shape_checks occt::testing
  SOURCES advanced_brep_property_test.cpp advanced_brep_text.cpp cut_beams_test.cpp digits_test.cpp random_solid.cpp
          step_reading.cpp step_writer_test.cpp tight_shapes_test.cpp)
