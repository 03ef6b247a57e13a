# Puts the DLLs that Windows does not have beside the programs, with their licences.

if(MINGW)
  set(libraries)
  foreach(name IN ITEMS libstdc++-6.dll libgcc_s_seh-1.dll libwinpthread-1.dll zlib1.dll)
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=${name} OUTPUT_VARIABLE path
                    OUTPUT_STRIP_TRAILING_WHITESPACE)
    if(NOT IS_ABSOLUTE ${path})
      unset(path)
      find_file(path ${name} NO_CACHE REQUIRED)
    endif()
    list(APPEND libraries ${path})
  endforeach()
  install(FILES ${libraries} TYPE BIN)
  # So that the programs and tests run where they are built, as they do with vcpkg.
  add_custom_target(ifckernel_runtime ALL ${CMAKE_COMMAND} -E copy_if_different ${libraries} ${PROJECT_BINARY_DIR})
else()
  include(InstallRequiredSystemLibraries)
  # vcpkg adds the DLLs of its libraries, given X_VCPKG_APPLOCAL_DEPS_INSTALL as in the preset.
endif()

foreach(prefix IN LISTS CMAKE_PREFIX_PATH)
  # As scripts/build-windows-libraries and vcpkg leave them.
  file(GLOB licences ${prefix}/share/*/copyright)
  foreach(licence IN LISTS licences)
    cmake_path(GET licence PARENT_PATH folder)
    cmake_path(GET folder FILENAME library)
    install(FILES ${licence} DESTINATION ${CMAKE_INSTALL_DOCDIR}/licences RENAME ${library}.txt)
  endforeach()
endforeach()
