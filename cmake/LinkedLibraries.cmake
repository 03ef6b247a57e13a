# Finds what the library links. It is installed too, as the users of a static build link the same.

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(ZLIB REQUIRED)

if(APPLE)
  find_package(Iconv REQUIRED)
endif()

# Debian's package file for libzip fails unless its programs are installed too.
if(NOT TARGET libzip::zip AND NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  find_package(libzip CONFIG QUIET)
endif()
if(NOT TARGET libzip::zip)
  find_path(IFCKERNEL_zip_HEADERS zip.h REQUIRED)
  find_library(IFCKERNEL_zip_LIBRARY zip REQUIRED)
  add_library(libzip::zip INTERFACE IMPORTED GLOBAL)
  target_include_directories(libzip::zip SYSTEM INTERFACE ${IFCKERNEL_zip_HEADERS})
  target_link_libraries(libzip::zip INTERFACE ${IFCKERNEL_zip_LIBRARY})
endif()

if(IFCKERNEL_WITH_OCCT)
  include(${CMAKE_CURRENT_LIST_DIR}/Occt.cmake)
  if(NOT TARGET occt::modelling)
    message(FATAL_ERROR "Open CASCADE was not found. Add its folder to CMAKE_PREFIX_PATH, or build for meshes "
                        "alone with -DIFCKERNEL_WITH_OCCT=OFF.")
  endif()
endif()
