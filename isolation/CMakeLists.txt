ifckernel_layer(
  isolation
  USES platform
  MAY_INCLUDE threads
  SOURCES assignment.cpp crash_attribution.cpp supervisor.cpp watch_board.cpp wire.cpp)

set_property(SOURCE supervisor.cpp PROPERTY COMPILE_DEFINITIONS
                                            IFCKERNEL_WORKER="ifckernel-worker${CMAKE_EXECUTABLE_SUFFIX}")
