# Makes the target occt::modelling if Open CASCADE is there. Its own package file fails unless every one of its modules
# is installed, so the toolkits are found one by one.

find_path(IFCKERNEL_OCCT_INCLUDE_DIR Standard_Version.hxx PATH_SUFFIXES opencascade)

function(ifckernel_occt_target name)
  add_library(${name} INTERFACE IMPORTED GLOBAL)
  target_include_directories(${name} SYSTEM INTERFACE ${IFCKERNEL_OCCT_INCLUDE_DIR})
  foreach(toolkit IN LISTS ARGN)
    find_library(IFCKERNEL_${toolkit}_LIBRARY ${toolkit} REQUIRED)
    target_link_libraries(${name} INTERFACE ${IFCKERNEL_${toolkit}_LIBRARY})
  endforeach()
  # A program that calls none of them then does not load them.
  target_link_options(${name} INTERFACE $<$<PLATFORM_ID:Linux>:LINKER:--as-needed>)
endfunction()

find_library(IFCKERNEL_TKBO_LIBRARY TKBO)
if(IFCKERNEL_OCCT_INCLUDE_DIR AND IFCKERNEL_TKBO_LIBRARY AND NOT TARGET occt::modelling)
  ifckernel_occt_target(occt::modelling TKBO TKPrim TKMesh TKShHealing TKTopAlgo TKGeomAlgo TKBRep TKGeomBase TKG3d
                        TKG2d TKMath TKernel)
endif()
