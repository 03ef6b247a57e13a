include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/ifckernel)
install(TARGETS ifckernel EXPORT ifckernel FILE_SET HEADERS)
if(TARGET ifckernel_occt_module)
  install(TARGETS ifckernel_occt_module DESTINATION ${CMAKE_INSTALL_LIBDIR})
endif()
install(EXPORT ifckernel NAMESPACE ifckernel:: FILE ifckernelTargets.cmake DESTINATION ${package_folder})

get_target_property(library_type ifckernel TYPE)
configure_package_config_file(ifckernelConfig.cmake.in ifckernelConfig.cmake INSTALL_DESTINATION ${package_folder})
write_basic_package_version_file(ifckernelConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/ifckernelConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/ifckernelConfigVersion.cmake
              ../cmake/LinkedLibraries.cmake ../cmake/Occt.cmake DESTINATION ${package_folder})
install(FILES ../LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(FILES ../README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY ../bindings/csharp DESTINATION ${CMAKE_INSTALL_DATADIR}/ifckernel)
install(DIRECTORY ../docs DESTINATION ${CMAKE_INSTALL_DOCDIR})

if(IFCKERNEL_BUILD_PROGRAM)
  file(RELATIVE_PATH libraries_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_property(TARGET ifckernel_cli APPEND PROPERTY INSTALL_RPATH $ORIGIN/${libraries_from_program})
  install(TARGETS ifckernel_cli)

  add_custom_command(
    OUTPUT ifckernel.1
    COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:ifckernel_cli> -DVERSION=${PROJECT_VERSION} -P
            ${CMAKE_CURRENT_SOURCE_DIR}/ManPage.cmake
    DEPENDS ifckernel_cli ManPage.cmake ifckernel.1.in)
  add_custom_target(ifckernel_man_page ALL DEPENDS ifckernel.1)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/ifckernel.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME ifckernel)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The ifckernel authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
# For the optional headers.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libeigen3-dev, libspdlog-dev")
if(IFCKERNEL_WITH_OCCT)
  string(APPEND CPACK_DEBIAN_PACKAGE_SUGGESTS ", libocct-modeling-algorithms-dev")
endif()
set(CPACK_PACKAGE_DESCRIPTION "Converts IFC models to STEP, BREP, GLB, STL and OBJ, and checks them for changes.")
include(CPack)
