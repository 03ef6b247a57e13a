# It sees only the public headers, but is built into the library, so that a host loads one file.
ifckernel_layer(
  c
  MAY_INCLUDE threads
  SOURCES calls.cpp elements.cpp models.cpp queries.cpp)
