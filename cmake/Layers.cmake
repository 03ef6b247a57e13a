# ifckernel_layer(NAME [USES layer...] [LIBRARIES target...] SOURCES file...)
#
# Makes the current folder the target ifckernel_NAME. Its files may include only their own headers, the public ones
# and those of the layers that it uses: the build fails on any other.
function(ifckernel_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES;LIBRARIES;SOURCES")
  set(target ifckernel_${name})
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})

  add_library(${target} STATIC ${layer_SOURCES})
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(${target} PUBLIC fmt::fmt ${layer_LIBRARIES})

  set(allowed ${folder})
  foreach(used IN LISTS layer_USES)
    target_link_libraries(${target} PUBLIC ifckernel_${used})
    get_target_property(folders ifckernel_${used} IFCKERNEL_FOLDERS)
    list(APPEND allowed ${folders})
  endforeach()
  list(REMOVE_DUPLICATES allowed)
  set_target_properties(${target} PROPERTIES IFCKERNEL_FOLDERS "${allowed}")
  ifckernel_check_includes(${target} ${allowed})
endfunction()

function(ifckernel_check_includes target)
  list(JOIN ARGN "|" allowed)
  add_custom_command(
    TARGET ${target} PRE_LINK
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR} -DALLOWED=${allowed}
            -P ${PROJECT_SOURCE_DIR}/cmake/CheckIncludes.cmake
    VERBATIM)
endfunction()
