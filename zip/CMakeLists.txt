ifckernel_layer(
  zip
  FILES "backend[.].pp"
  USES platform
  SOURCES backend.cpp)
ifckernel_layer(
  libzip
  FILES "libzip_backend[.]cpp"
  USES zip
  LIBRARIES libzip::zip
  MAY_INCLUDE archives
  SOURCES libzip_backend.cpp)

if(BUILD_SHARED_LIBS AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # There, libzip brings OpenSSL along, which adds a third to a program's start. So the shared library leaves it to a
  # module, which it loads for the first archive.
  add_library(ifckernel_zip_module MODULE $<TARGET_OBJECTS:ifckernel_libzip>)
  target_link_libraries(ifckernel_zip_module PRIVATE ifckernel_libzip)
  set_target_properties(ifckernel_zip_module PROPERTIES OUTPUT_NAME ifckernel-zip-${PROJECT_VERSION}
                                                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  set_property(SOURCE backend.cpp PROPERTY COMPILE_DEFINITIONS
                                           IFCKERNEL_ZIP_MODULE="$<TARGET_FILE_NAME:ifckernel_zip_module>")
  target_compile_definitions(ifckernel_libzip PRIVATE IFCKERNEL_ZIP_MODULE)
else()
  target_link_libraries(ifckernel_zip PRIVATE ifckernel_libzip)
endif()
