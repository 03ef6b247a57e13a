ifckernel_layer(
  unite
  USES boolean
  SOURCES air_basins.cpp
          contacts.cpp
          coplanar_faces.cpp
          enclosure.cpp
          face_index.cpp
          face_pieces.cpp
          frontier.cpp
          manifold.cpp
          nested_shells.cpp
          open_storeys.cpp
          plugs.cpp
          prism.cpp
          sealing.cpp
          union.cpp)
