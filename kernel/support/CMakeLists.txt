ifckernel_layer(
  support
  SOURCES context.cpp fingerprint.cpp)
target_include_directories(ifckernel_support SYSTEM PRIVATE ${IFCKERNEL_XXHASH_INCLUDE_DIR})
