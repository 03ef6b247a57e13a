ifckernel_layer(
  schema
  USES platform zip
  LIBRARIES FastFloat::fast_float Threads::Threads ZLIB::ZLIB
  MAY_INCLUDE archives fast_float sse2 threads
  SOURCES archive.cpp
          broken_tokens.cpp
          entity.cpp
          file.cpp
          header.cpp
          index.cpp
          inverse.cpp
          schema.cpp
          source.cpp
          syntax.cpp
          text.cpp)
