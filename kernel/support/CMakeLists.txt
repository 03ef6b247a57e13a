ifckernel_layer(
  support
  USES platform
  SOURCES context.cpp fingerprint.cpp log_recorder.cpp)
target_include_directories(ifckernel_support SYSTEM PRIVATE ${IFCKERNEL_XXHASH_INCLUDE_DIR})
