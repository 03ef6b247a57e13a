# Finds the libraries; scripts/install-dependencies names the Debian package of each.

include(${CMAKE_CURRENT_LIST_DIR}/LinkedLibraries.cmake)

# These are only headers.
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(FastFloat REQUIRED)
find_package(nlohmann_json REQUIRED)
# spdlog is compiled in and hidden, so that a host may bring any version of its own, and the program starts sooner.
find_package(spdlog REQUIRED)
find_package(utf8cpp REQUIRED)
find_path(IFCKERNEL_XXHASH_INCLUDE_DIR xxhash.h REQUIRED)
if(IFCKERNEL_BUILD_PROGRAM)
  find_package(CLI11 REQUIRED)
endif()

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

if(IFCKERNEL_BUILD_TESTS AND IFCKERNEL_WITH_OCCT)
  ifckernel_find_occt_for_tests()
endif()
