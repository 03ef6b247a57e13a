ifckernel_layer(polygon SOURCES delaunay.cpp triangulate.cpp)
