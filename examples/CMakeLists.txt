# Builds with the project, or on its own against an installed ifckernel.
cmake_minimum_required(VERSION 3.25)
project(ifckernel_examples LANGUAGES C CXX)

if(NOT TARGET ifckernel::ifckernel)
  find_package(ifckernel REQUIRED)
endif()

set(examples opening_quantities regression_check viewer_buffers)
if(TARGET occt::modelling)
  list(APPEND examples storey_section)
endif()

foreach(example IN LISTS examples)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE ifckernel::ifckernel)
endforeach()

add_executable(quantities quantities.c)
set_target_properties(quantities PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF IFCKERNEL_WITHOUT_OCCT_HEADER ON)
target_link_libraries(quantities PRIVATE ifckernel::ifckernel)
