# Finds the libraries; scripts/build names the Debian package of each.

find_package(Threads REQUIRED)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(FastFloat REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(CLI11 REQUIRED)
find_package(ZLIB REQUIRED)
find_path(IFCKERNEL_STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)
find_path(IFCKERNEL_XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

# Makes a target of a library that Debian ships without a working CMake package file.
function(ifckernel_plain_library target library header)
  find_path(IFCKERNEL_${library}_HEADERS ${header} PATH_SUFFIXES ${library} REQUIRED)
  find_library(IFCKERNEL_${library}_LIBRARY ${library} REQUIRED)
  add_library(${target} INTERFACE IMPORTED GLOBAL)
  target_include_directories(${target} SYSTEM INTERFACE ${IFCKERNEL_${library}_HEADERS})
  target_link_libraries(${target} INTERFACE ${IFCKERNEL_${library}_LIBRARY})
endfunction()

ifckernel_plain_library(libzip::zip zip zip.h)
ifckernel_plain_library(stb::stb stb stb_image.h)

# Open CASCADE's own package file fails unless every one of its modules is installed, so the toolkits are found
# one by one.
find_path(IFCKERNEL_OCCT_INCLUDE_DIR Standard_Version.hxx PATH_SUFFIXES opencascade REQUIRED)

function(ifckernel_occt_target name)
  add_library(${name} INTERFACE IMPORTED GLOBAL)
  target_include_directories(${name} SYSTEM INTERFACE ${IFCKERNEL_OCCT_INCLUDE_DIR})
  foreach(toolkit IN LISTS ARGN)
    find_library(IFCKERNEL_${toolkit}_LIBRARY ${toolkit} REQUIRED)
    target_link_libraries(${name} INTERFACE ${IFCKERNEL_${toolkit}_LIBRARY})
  endforeach()
endfunction()

ifckernel_occt_target(occt::modelling TKBO TKPrim TKMesh TKShHealing TKTopAlgo TKGeomAlgo TKBRep TKGeomBase TKG3d
                      TKG2d TKMath TKernel)

# Only the tests read STEP. Open CASCADE 7.8 merged the toolkits for it into one.
function(ifckernel_find_occt_for_tests)
  find_library(IFCKERNEL_TKDESTEP_LIBRARY TKDESTEP)
  if(IFCKERNEL_TKDESTEP_LIBRARY)
    set(step TKDESTEP)
  else()
    set(step TKSTEP TKSTEPBase)
  endif()
  ifckernel_occt_target(occt::testing ${step} TKXSBase TKOffset TKFillet TKBool)
  target_link_libraries(occt::testing INTERFACE occt::modelling)
endfunction()

if(IFCKERNEL_BUILD_TESTS)
  ifckernel_find_occt_for_tests()
endif()
