ifckernel_layer(
  platform
  SOURCES assertion.cpp)
