# Finds the libraries; scripts/install-dependencies names the Debian package of each.

include(${CMAKE_CURRENT_LIST_DIR}/LinkedLibraries.cmake)

# These are only headers.
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(FastFloat REQUIRED)
find_package(nlohmann_json REQUIRED)
# spdlog is compiled in and hidden, so that a host may bring any version of its own, and the program starts sooner.
find_package(spdlog REQUIRED)
find_path(IFCKERNEL_UTF8_INCLUDE_DIR utf8/unchecked.h PATH_SUFFIXES utf8cpp REQUIRED)
find_path(IFCKERNEL_STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)
find_path(IFCKERNEL_XXHASH_INCLUDE_DIR xxhash.h REQUIRED)
if(IFCKERNEL_BUILD_PROGRAM)
  find_package(CLI11 REQUIRED)
endif()

# stb's headers hold its code too. Each has a file of its own, so that a host of the static library may bring its own.
add_library(ifckernel_stb STATIC)
foreach(header IN ITEMS stb_image stb_image_write)
  string(TOUPPER ${header} macro)
  file(CONFIGURE OUTPUT ${header}.cpp CONTENT "#define ${macro}_IMPLEMENTATION\n#include <${header}.h>\n")
  target_sources(ifckernel_stb PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${header}.cpp)
endforeach()
target_include_directories(ifckernel_stb SYSTEM PUBLIC ${IFCKERNEL_STB_INCLUDE_DIR})
target_compile_definitions(ifckernel_stb PUBLIC STBI_NO_STDIO STBI_WRITE_NO_STDIO)
set_target_properties(ifckernel_stb PROPERTIES COMPILE_WARNING_AS_ERROR OFF)

# Only the tests read STEP. Open CASCADE 7.8 merged the toolkits for it into one.
function(ifckernel_find_occt_for_tests)
  foreach(step IN ITEMS TKDESTEP "TKSTEP;TKSTEPBase")
    ifckernel_occt_target(occt::testing MODULES Visualization ApplicationFramework DataExchange
                          TOOLKITS ${step} TKXSBase TKOffset TKFillet TKBool)
    if(TARGET occt::testing)
      target_link_libraries(occt::testing INTERFACE occt::modelling)
      return()
    endif()
  endforeach()
  message(FATAL_ERROR "The tests need Open CASCADE's module DataExchange.")
endfunction()

if(IFCKERNEL_BUILD_TESTS AND IFCKERNEL_WITH_OCCT)
  ifckernel_find_occt_for_tests()
endif()
