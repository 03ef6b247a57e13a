ifckernel_layer(
  process
  USES platform
  MAY_INCLUDE system
  SOURCES child_process.cpp this_process.cpp)
