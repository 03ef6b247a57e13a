ifckernel_layer(
  support
  USES platform
  MAY_INCLUDE threads xxhash
  SOURCES context.cpp fingerprint.cpp log_recorder.cpp)
target_include_directories(ifckernel_support SYSTEM PRIVATE ${IFCKERNEL_XXHASH_INCLUDE_DIR})
