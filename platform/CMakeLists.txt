# The headers here are the same for every system. What they declare is defined here if it can be, and else once in
# windows/ and once in posix/, which in turn leaves some calls to linux/ and macos/.
set(by_system child_process.cpp code_pages.cpp draft_file.cpp mapped_file.cpp parent_link.cpp paths.cpp
              shared_library.cpp this_process.cpp thread.cpp thread_clock.cpp)
if(WIN32)
  list(TRANSFORM by_system PREPEND windows/)
  list(APPEND by_system windows/system.cpp)
elseif(APPLE OR CMAKE_SYSTEM_NAME STREQUAL "Linux")
  list(TRANSFORM by_system PREPEND posix/)
  list(APPEND by_system $<IF:$<PLATFORM_ID:Darwin>,macos,linux>/system.cpp)
else()
  message(FATAL_ERROR "platform/ knows Linux, macOS and Windows, but not ${CMAKE_SYSTEM_NAME}.")
endif()

ifckernel_layer(
  platform
  LIBRARIES spdlog::spdlog_header_only Threads::Threads $<TARGET_NAME_IF_EXISTS:Iconv::Iconv> ${CMAKE_DL_LIBS}
  MAY_INCLUDE spdlog system threads utf8
  SOURCES assertion.cpp
          clock.cpp
          draft_file.cpp
          encoding.cpp
          host_logger.cpp
          input_file.cpp
          log_text.cpp
          output_file.cpp
          team.cpp
          threads.cpp
          ${by_system})
target_include_directories(ifckernel_platform SYSTEM PRIVATE ${IFCKERNEL_UTF8_INCLUDE_DIR})

# What the program and the worker need beyond that.
function(ifckernel_set_up_program target name)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                                             IFCKERNEL_WITHOUT_OCCT_HEADER ON)
  # A path that is rewritten on installing is padded with empty entries, which make the loader search the current folder.
  set_target_properties(${target} PROPERTIES BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH ${IFCKERNEL_OWN_FOLDER})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  if(MSVC)
    target_sources(${target} PRIVATE ${PROJECT_SOURCE_DIR}/platform/windows/program.manifest)
  elseif(WIN32)
    target_sources(${target} PRIVATE ${PROJECT_SOURCE_DIR}/platform/windows/program.rc)
  endif()
endfunction()
