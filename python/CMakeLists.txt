find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

# nanobind's own sources are not held to this project's warnings.
set(CMAKE_COMPILE_WARNING_AS_ERROR OFF)
nanobind_add_module(_native NB_SUPPRESS_WARNINGS bindings/buffers.cpp bindings/exact.cpp bindings/jobs.cpp bindings/log.cpp
                    bindings/meshes.cpp bindings/model.cpp bindings/module.cpp bindings/options.cpp bindings/queries.cpp
                    bindings/session.cpp)
set_target_properties(_native PROPERTIES COMPILE_WARNING_AS_ERROR ${IFCKERNEL_WARNINGS_AS_ERRORS})
set_target_properties(_native PROPERTIES IFCKERNEL_WITHOUT_OCCT_HEADER ON)
target_include_directories(_native PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(_native PRIVATE ifckernel fmt::fmt)
add_dependencies(_native ifckernel_worker)
ifckernel_check_includes(_native MAY_INCLUDE nanobind threads)

if(SKBUILD)
  set_target_properties(_native PROPERTIES INSTALL_RPATH ${IFCKERNEL_OWN_FOLDER}/bin)
  install(TARGETS _native DESTINATION ifckernel)
  install(TARGETS ifckernel ifckernel_cli ifckernel_worker ${IFCKERNEL_MODULES} DESTINATION ifckernel/bin)
else()
  # build/python holds the package as the wheel lays it out, for the tests.
  set(package ${CMAKE_CURRENT_BINARY_DIR}/ifckernel)
  set_target_properties(_native PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})
  file(MAKE_DIRECTORY ${package}/bin)
  file(CREATE_LINK ${PROJECT_BINARY_DIR}/ifckernel ${package}/bin/ifckernel SYMBOLIC)
  file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/ifckernel ifckernel/*.py* ifckernel/py.typed)
  foreach(source IN LISTS sources)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/ifckernel/${source} ${package}/${source} SYMBOLIC)
  endforeach()
endif()
