add_subdirectory(polygon)
add_subdirectory(shape)
add_subdirectory(exact)
add_subdirectory(tessellation)
