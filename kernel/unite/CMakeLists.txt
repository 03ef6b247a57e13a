ifckernel_layer(
  unite
  USES boolean
  SOURCES air_basins.cpp
          contacts.cpp
          coplanar_faces.cpp
          enclosure.cpp
          face_index.cpp
          frontier.cpp
          manifold.cpp
          nested_shells.cpp
          plugs.cpp
          prism.cpp
          union.cpp)
