# Fails if a file of a layer includes what the layer may not see. Whatever is not allowed here is refused.
#
#   ROOT     the project's folder
#   FOLDER   the layer's, below that
#   FILES    a pattern for the layer's files, below that
#   VISIBLE  a pattern for the project's headers that they may include
#   KINDS    the other kinds of headers that they may include, with commas between
#   RULES    optional: a script that sets the last four

cmake_minimum_required(VERSION 3.25)

if(RULES)
  include(${RULES})
endif()

set(kind_system "(sys/.+|mach/.+|[a-z_]+)[.]h")
set(kind_threads "thread|future|mutex|shared_mutex|condition_variable")
set(kind_occt "[A-Za-z0-9_]+[.]hxx")
set(kind_eigen "Eigen/.+")
set(kind_spdlog "spdlog/.+")
set(kind_json "nlohmann/.+")
set(kind_stb "stb_[a-z_]+[.]h")
set(kind_utf8 "utf8/.+")
set(kind_xxhash "xxhash[.]h")
set(kind_archives "zip[.]h|zlib[.]h")
set(kind_fast_float "fast_float/.+")
set(kind_sse2 "emmintrin[.]h")
set(kind_cli11 "CLI/.+")
set(kind_nanobind "nanobind/.+")

# The optional public headers bring a library along.
set(kind_of_ifckernel/occt.hpp occt)
set(kind_of_ifckernel/eigen.hpp eigen)
set(kind_of_ifckernel/spdlog.hpp spdlog)

string(REPLACE "," ";" KINDS "${KINDS}")
set(outside "fmt/.+")
foreach(kind IN LISTS KINDS)
  string(APPEND outside "|${kind_${kind}}")
endforeach()

# Sets `fault` to what is wrong with `file` including `header`, if anything is.
function(judge file header)
  set(fault "" PARENT_SCOPE)
  if(header MATCHES "[.][.]")
    set(fault "which is not a path from the project's folder" PARENT_SCOPE)
  elseif(DEFINED kind_of_${header})
    if(NOT kind_of_${header} IN_LIST KINDS)
      set(fault "which needs ${kind_of_${header}}" PARENT_SCOPE)
    endif()
  elseif(header MATCHES "^(${kind_eigen})$" AND file MATCHES "[.]hpp$")
    set(fault "which is slow to compile and belongs in .cpp files" PARENT_SCOPE)
  elseif(header MATCHES "^(ifckernel/.+|kernel/tolerances/.+|${VISIBLE}|${outside})$")
  elseif(NOT header MATCHES "^[a-z_]+$" OR header MATCHES "^(${kind_threads})$")
    set(fault "which its layer may not see" PARENT_SCOPE)
  endif()
endfunction()

file(GLOB_RECURSE files RELATIVE ${ROOT} ${ROOT}/${FOLDER}/*.cpp ${ROOT}/${FOLDER}/*.hpp)
list(FILTER files INCLUDE REGEX "^${FOLDER}/${FILES}$")
list(FILTER files EXCLUDE REGEX "^include/ifckernel/(occt|eigen|spdlog)[.]hpp$")
foreach(file IN LISTS files)
  file(STRINGS ${ROOT}/${file} lines REGEX "^ *# *include")
  foreach(line IN LISTS lines)
    string(REGEX MATCH "[<\"]([^>\"]+)" header "${line}")
    set(header ${CMAKE_MATCH_1})
    judge(${file} "${header}")
    if(fault)
      message(SEND_ERROR "${file} includes ${header}, ${fault}.")
    endif()
  endforeach()
endforeach()
