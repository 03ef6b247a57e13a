# A program that links ifckernel_occt_on_demand loads Open CASCADE only when it needs it; see occt_module.hpp.

add_library(ifckernel_occt_module MODULE occt_module.cpp)
target_link_libraries(ifckernel_occt_module PRIVATE ifckernel_exporters)
set_target_properties(ifckernel_occt_module PROPERTIES OUTPUT_NAME ifckernel-occt-${PROJECT_VERSION}
                                                       LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_library(ifckernel_occt_on_demand OBJECT occt_loader.cpp)
target_link_libraries(ifckernel_occt_on_demand PUBLIC ifckernel_jobs ${CMAKE_DL_LIBS})
target_link_options(ifckernel_occt_on_demand INTERFACE LINKER:--as-needed)
target_compile_definitions(ifckernel_occt_on_demand
                           PRIVATE IFCKERNEL_OCCT_MODULE="$<TARGET_FILE_NAME:ifckernel_occt_module>")
