# Compiler settings. Those that concern the whole build are made only when this is the top-level project.

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

  # -O3 takes longer to compile.
  string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

  find_program(IFCKERNEL_CCACHE ccache)
  if(IFCKERNEL_CCACHE AND CMAKE_HOST_UNIX AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # The base directory lets several checkouts share one cache. The sloppiness admits precompiled headers.
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_SLOPPINESS=pch_defines,time_macros
                                    ${IFCKERNEL_CCACHE})
  endif()
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_COMPILE_WARNING_AS_ERROR ${IFCKERNEL_WARNINGS_AS_ERRORS})

# Exact predicates need every product rounded on its own, so nothing may be fused.
if(MSVC)
  add_compile_options(/fp:precise /utf-8 /permissive- /Zc:__cplusplus /bigobj /W3)
  add_compile_options($<$<CXX_COMPILER_ID:MSVC>:/Zc:preprocessor> $<$<CXX_COMPILER_ID:Clang>:/clang:-ffp-contract=off>)
  # These are about members of the standard library in exported classes, and conversions to a narrower number.
  add_compile_options(/wd4251 /wd4244 /wd4267)
else()
  add_compile_options(-ffp-contract=off -fno-math-errno)
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
  # GCC 12 raises these falsely inside the standard library (GCC bugs 105329 and 105651).
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
endif()

if(WIN32)
  # The headers of spdlog and Open CASCADE bring windows.h along.
  add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN _WIN32_WINNT=0x0A00 _CRT_SECURE_NO_WARNINGS)
  # As on other systems. Windows gives a thread 1 MiB, which nested items may exceed.
  if(MSVC)
    add_link_options(/STACK:8388608)
  else()
    add_link_options(LINKER:--stack=8388608)
  endif()
  # A program finds only the DLLs in its own folder.
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
if(MINGW)
  add_compile_options(-Wa,-mbig-obj)
endif()

# Where a program looks for the libraries beside it.
set(IFCKERNEL_OWN_FOLDER $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>)
