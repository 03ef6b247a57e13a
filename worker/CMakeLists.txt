add_executable(ifckernel_worker main.cpp)
add_executable(ifckernel::worker ALIAS ifckernel_worker)
ifckernel_set_up_program(ifckernel_worker ifckernel-worker)
target_link_libraries(ifckernel_worker PRIVATE ifckernel)
ifckernel_check_includes(ifckernel_worker)

# With two threads, mimalloc takes a tenth off a steel model's time. Sanitizers bring their own allocator.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT SKBUILD AND NOT CMAKE_BUILD_TYPE STREQUAL "Sanitize")
  find_library(IFCKERNEL_MIMALLOC_LIBRARY mimalloc)
  if(IFCKERNEL_MIMALLOC_LIBRARY)
    target_link_libraries(ifckernel_worker PRIVATE -Wl,--push-state,--no-as-needed ${IFCKERNEL_MIMALLOC_LIBRARY}
                                                   -Wl,--pop-state)
  endif()
endif()
