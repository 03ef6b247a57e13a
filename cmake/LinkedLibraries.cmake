# Finds what the library links. It is installed too, as the users of a static build link the same.

find_package(Threads REQUIRED)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(ZLIB REQUIRED)

# Makes a target of a library that Debian ships without a working CMake package file.
function(ifckernel_plain_library target library header)
  if(NOT TARGET ${target})
    find_path(IFCKERNEL_${library}_HEADERS ${header} PATH_SUFFIXES ${library} REQUIRED)
    find_library(IFCKERNEL_${library}_LIBRARY ${library} REQUIRED)
    add_library(${target} INTERFACE IMPORTED GLOBAL)
    target_include_directories(${target} SYSTEM INTERFACE ${IFCKERNEL_${library}_HEADERS})
    target_link_libraries(${target} INTERFACE ${IFCKERNEL_${library}_LIBRARY})
  endif()
endfunction()

ifckernel_plain_library(libzip::zip zip zip.h)
ifckernel_plain_library(stb::stb stb stb_image.h)

if(IFCKERNEL_WITH_OCCT)
  include(${CMAKE_CURRENT_LIST_DIR}/Occt.cmake)
  if(NOT TARGET occt::modelling)
    message(FATAL_ERROR "Open CASCADE's headers were not found. Set IFCKERNEL_OCCT_INCLUDE_DIR, or build for meshes "
                        "alone with -DIFCKERNEL_WITH_OCCT=OFF.")
  endif()
endif()
