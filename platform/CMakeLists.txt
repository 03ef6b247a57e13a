ifckernel_layer(
  platform
  LIBRARIES TBB::tbb
  SOURCES assertion.cpp input_file.cpp output_file.cpp process/child_process.cpp threads.cpp)
