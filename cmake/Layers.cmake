# ifckernel_layer(NAME [FILES pattern] [USES layer...] [LIBRARIES target...] [MAY_INCLUDE kind...] SOURCES file...)
#
# Makes the target ifckernel_NAME of the current folder, or of those files in it whose paths match the pattern. They may
# include the C++ standard library, fmt, the public headers, each other, the layers that they use, and the kinds of
# headers that are named, which CheckIncludes.cmake lists. The build fails on any other.
function(ifckernel_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "FILES" "USES;LIBRARIES;MAY_INCLUDE;SOURCES")
  set(target ifckernel_${name})
  add_library(${target} STATIC ${layer_SOURCES})
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(${target} PUBLIC fmt::fmt PRIVATE ${layer_LIBRARIES})
  if(WIN32)
    target_compile_definitions(${target} PRIVATE $<IF:$<BOOL:${BUILD_SHARED_LIBS}>,IFCKERNEL_EXPORTS,IFCKERNEL_STATIC>)
  endif()
  foreach(used IN LISTS layer_USES)
    target_link_libraries(${target} PUBLIC ifckernel_${used})
  endforeach()
  ifckernel_check_includes(${target} FILES ${layer_FILES} USES ${layer_USES} MAY_INCLUDE ${layer_MAY_INCLUDE})
endfunction()

# The check alone, for a front end. FOLDER stands in for the current one.
function(ifckernel_check_includes target)
  cmake_parse_arguments(PARSE_ARGV 1 check "" "FOLDER;FILES" "USES;MAY_INCLUDE")
  if(NOT check_FOLDER)
    file(RELATIVE_PATH check_FOLDER ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  endif()
  if(NOT check_FILES)
    set(check_FILES ".+")
  endif()

  set(visible ${check_FOLDER}/${check_FILES})
  foreach(used IN LISTS check_USES)
    get_target_property(patterns ifckernel_${used} IFCKERNEL_VISIBLE)
    list(APPEND visible ${patterns})
  endforeach()
  list(REMOVE_DUPLICATES visible)
  set_target_properties(${target} PROPERTIES IFCKERNEL_VISIBLE "${visible}")

  list(JOIN visible "|" visible)
  list(JOIN check_MAY_INCLUDE "," kinds)
  # The patterns go by way of a file, as Windows's shell would take them apart.
  set(rules ${CMAKE_CURRENT_BINARY_DIR}/${target}_includes.cmake)
  file(WRITE ${rules} "set(FOLDER [=[${check_FOLDER}]=])\nset(FILES [=[${check_FILES}]=])\n"
                      "set(VISIBLE [=[${visible}]=])\nset(KINDS [=[${kinds}]=])\n")
  add_custom_command(
    TARGET ${target} PRE_LINK
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DRULES=${rules} -P ${PROJECT_SOURCE_DIR}/cmake/CheckIncludes.cmake
    VERBATIM)
endfunction()
