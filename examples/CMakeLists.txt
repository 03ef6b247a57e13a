# Builds with the project, or on its own against an installed ifckernel.
cmake_minimum_required(VERSION 3.25)
project(ifckernel_examples LANGUAGES CXX)

if(NOT TARGET ifckernel::ifckernel)
  find_package(ifckernel REQUIRED)
endif()

foreach(example IN ITEMS opening_quantities regression_check storey_section viewer_buffers)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE ifckernel::ifckernel)
endforeach()
