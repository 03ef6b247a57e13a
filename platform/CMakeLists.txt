ifckernel_layer(
  platform
  FILES "[^/]+"
  LIBRARIES spdlog::spdlog_header_only TBB::tbb utf8cpp ${CMAKE_DL_LIBS}
  MAY_INCLUDE spdlog system tbb threads utf8
  SOURCES assertion.cpp
          clock.cpp
          encoding.cpp
          host_logger.cpp
          input_file.cpp
          log_text.cpp
          mapped_file.cpp
          output_file.cpp
          shared_library.cpp
          threads.cpp)

# The library starts no process, so this part is the program's alone.
if(IFCKERNEL_BUILD_PROGRAM)
  add_subdirectory(process)
endif()
