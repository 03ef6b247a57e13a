add_library(faulty_open MODULE faulty_open.cpp)
set_target_properties(faulty_open PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
target_compile_options(faulty_open PRIVATE -fno-sanitize=all -U_FORTIFY_SOURCE)
