# The library that users link, ifckernel::ifckernel: all layers in one file, with only the public headers.

add_library(ifckernel)
add_library(ifckernel::ifckernel ALIAS ifckernel)
foreach(layer IN ITEMS platform schema support math polygon shape repair sweep boolean measure exact tessellation converters model exporters jobs)
  target_sources(ifckernel PRIVATE $<TARGET_OBJECTS:ifckernel_${layer}>)
endforeach()

file(GLOB public_headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/ifckernel/*.hpp)
target_sources(ifckernel PUBLIC FILE_SET HEADERS BASE_DIRS ${PROJECT_SOURCE_DIR}/include FILES ${public_headers})
target_compile_features(ifckernel PUBLIC cxx_std_20)
target_link_libraries(
  ifckernel
  PUBLIC $<BUILD_INTERFACE:occt::modelling>
  PRIVATE occt::modelling fmt::fmt TBB::tbb Threads::Threads ZLIB::ZLIB libzip::zip stb::stb)

# Sources stay compatible from release to release. Structs may gain members, so binaries need their own minor release.
set_target_properties(ifckernel PROPERTIES LINKER_LANGUAGE CXX VERSION ${PROJECT_VERSION}
                                           SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
