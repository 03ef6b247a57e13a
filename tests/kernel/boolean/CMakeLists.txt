ifckernel_tests(
  boolean
  LIBRARIES meshed shape_checks
  SOURCES boolean_property_test.cpp curved_flush_test.cpp mesh_boolean_test.cpp)
