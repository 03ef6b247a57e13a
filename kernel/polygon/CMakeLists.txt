ifckernel_layer(polygon SOURCES delaunay.cpp simple.cpp triangulate.cpp)
