# Makes the target occt::modelling if Open CASCADE is there. Its own CMake package is preferred, as that knows debug
# and static builds. Without a whole one, or if IFCKERNEL_OCCT_INCLUDE_DIR is given, the toolkits are found one by one.

# Makes the targets of these of its modules, such as TKBO, and sets its two folders.
function(ifckernel_find_occt_package)
  # The package would add Open CASCADE's own definitions to all that the caller compiles.
  get_directory_property(definitions COMPILE_DEFINITIONS)
  find_package(OpenCASCADE CONFIG QUIET COMPONENTS FoundationClasses ModelingData ModelingAlgorithms ${ARGN})
  set_directory_properties(PROPERTIES COMPILE_DEFINITIONS "${definitions}")
  set(OpenCASCADE_INCLUDE_DIR ${OpenCASCADE_INCLUDE_DIR} PARENT_SCOPE)
  set(OpenCASCADE_LIBRARY_DIR ${OpenCASCADE_LIBRARY_DIR} PARENT_SCOPE)
endfunction()

# Debian's package names the development files of oneTBB, but does not bring them along.
function(ifckernel_occt_package_is_whole result)
  set(${result} FALSE PARENT_SCOPE)
  if(NOT TARGET TKBO OR NOT TARGET TKernel)
    return()
  endif()
  get_target_property(needed TKernel INTERFACE_LINK_LIBRARIES)
  foreach(library IN LISTS needed)
    if(IS_ABSOLUTE "${library}" AND NOT EXISTS "${library}")
      return()
    endif()
  endforeach()
  set(${result} TRUE PARENT_SCOPE)
endfunction()

# ifckernel_occt_target(NAME [MODULES module...] TOOLKITS toolkit...) makes no target if a toolkit is missing.
function(ifckernel_occt_target name)
  cmake_parse_arguments(PARSE_ARGV 1 occt "" "" "MODULES;TOOLKITS")
  set(has_package FALSE)
  if("${IFCKERNEL_OCCT_INCLUDE_DIR}" MATCHES "^$|NOTFOUND$")
    ifckernel_find_occt_package(${occt_MODULES})
    ifckernel_occt_package_is_whole(has_package)
  endif()
  if(has_package)
    set(headers ${OpenCASCADE_INCLUDE_DIR})
  else()
    find_path(IFCKERNEL_OCCT_INCLUDE_DIR Standard_Version.hxx PATH_SUFFIXES opencascade)
    set(headers ${IFCKERNEL_OCCT_INCLUDE_DIR})
  endif()

  set(libraries)
  foreach(toolkit IN LISTS occt_TOOLKITS)
    if(NOT has_package)
      find_library(IFCKERNEL_${toolkit}_LIBRARY ${toolkit})
      set(toolkit ${IFCKERNEL_${toolkit}_LIBRARY})
    endif()
    if(NOT headers OR (NOT TARGET ${toolkit} AND NOT IS_ABSOLUTE ${toolkit}))
      return()
    endif()
    list(APPEND libraries ${toolkit})
  endforeach()

  add_library(${name} INTERFACE IMPORTED GLOBAL)
  target_include_directories(${name} SYSTEM INTERFACE ${headers})
  target_link_libraries(${name} INTERFACE ${libraries})
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    # A program that calls none of them then does not load them.
    target_link_options(${name} INTERFACE LINKER:--as-needed)
    # They do not know their own folder, and only this older kind of search path is passed on to them.
    if(OpenCASCADE_LIBRARY_DIR AND NOT OpenCASCADE_LIBRARY_DIR IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
      target_link_options(${name} INTERFACE LINKER:--disable-new-dtags)
    endif()
  endif()
endfunction()

if(NOT TARGET occt::modelling)
  ifckernel_occt_target(occt::modelling TOOLKITS TKBO TKPrim TKMesh TKShHealing TKTopAlgo TKGeomAlgo TKBRep TKGeomBase
                                                 TKG3d TKG2d TKMath TKernel)
endif()
