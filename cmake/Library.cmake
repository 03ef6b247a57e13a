# The library that users link, ifckernel::ifckernel: all layers in one file, with only the public headers.

add_library(ifckernel)
add_library(ifckernel::ifckernel ALIAS ifckernel)
foreach(layer IN ITEMS stb platform isolation zip schema support math polygon shape repair outline sweep boolean unite measure
                       proximity tessellation exact converters model exporters jobs c)
  target_sources(ifckernel PRIVATE $<TARGET_OBJECTS:ifckernel_${layer}>)
  add_dependencies(ifckernel ifckernel_${layer}) # Or its includes would go unchecked.
endforeach()
ifckernel_check_includes(ifckernel FOLDER include)

file(GLOB public_headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/ifckernel/*.h*)
if(NOT IFCKERNEL_WITH_OCCT)
  list(FILTER public_headers EXCLUDE REGEX "/occt[.]hpp$")
endif()
target_sources(ifckernel PUBLIC FILE_SET HEADERS BASE_DIRS ${PROJECT_SOURCE_DIR}/include FILES ${public_headers})
target_compile_features(ifckernel PUBLIC cxx_std_20)
target_link_libraries(ifckernel PRIVATE fmt::fmt Threads::Threads ZLIB::ZLIB
                                        $<$<PLATFORM_ID:Darwin>:Iconv::Iconv> ${CMAKE_DL_LIBS})
if(WIN32 AND NOT BUILD_SHARED_LIBS)
  target_compile_definitions(ifckernel INTERFACE IFCKERNEL_STATIC)
endif()
# The classes have members of the standard library, which host and DLL must share anyway.
target_compile_options(ifckernel INTERFACE $<$<CXX_COMPILER_ID:MSVC>:/wd4251>)

if(TARGET ifckernel_zip_module)
  add_dependencies(ifckernel ifckernel_zip_module)
else()
  target_sources(ifckernel PRIVATE $<TARGET_OBJECTS:ifckernel_libzip>)
  target_link_libraries(ifckernel PRIVATE libzip::zip)
endif()

if(TARGET ifckernel_occt_module)
  add_dependencies(ifckernel ifckernel_occt_module)
elseif(IFCKERNEL_WITH_OCCT)
  target_sources(ifckernel PRIVATE $<TARGET_OBJECTS:ifckernel_occt>)
  target_link_libraries(ifckernel PRIVATE occt::modelling)
endif()

if(IFCKERNEL_WITH_OCCT)
  # For ifckernel/occt.hpp. The project's own front ends do without, and say so by this property.
  set(wanted $<NOT:$<BOOL:$<TARGET_PROPERTY:IFCKERNEL_WITHOUT_OCCT_HEADER>>>)
  target_link_libraries(ifckernel INTERFACE $<BUILD_INTERFACE:$<${wanted}:occt::modelling>>)
endif()

set_target_properties(ifckernel PROPERTIES LINKER_LANGUAGE CXX LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# The name by which C# asks for it.
if(MINGW AND BUILD_SHARED_LIBS)
  set_target_properties(ifckernel PROPERTIES PREFIX "")
endif()
# A wheel cannot hold the links that go with a version.
if(NOT SKBUILD)
  # Sources stay compatible from release to release. Structs may gain members, so binaries need their own minor release.
  set_target_properties(ifckernel PROPERTIES VERSION ${PROJECT_VERSION}
                                             SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
endif()

# What the library loads when it needs it.
set(IFCKERNEL_MODULES)
foreach(module IN ITEMS ifckernel_occt_module ifckernel_zip_module)
  if(TARGET ${module})
    list(APPEND IFCKERNEL_MODULES ${module})
  endif()
endforeach()
