ifckernel_layer(
  schema
  USES platform
  LIBRARIES FastFloat::fast_float Threads::Threads ZLIB::ZLIB libzip::zip
  SOURCES archive.cpp entity.cpp file.cpp header.cpp index.cpp inverse.cpp schema.cpp source.cpp syntax.cpp text.cpp)
