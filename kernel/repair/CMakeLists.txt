ifckernel_layer(
  repair
  USES shape polygon
  SOURCES cracks.cpp
          edge_table.cpp
          face_graph.cpp
          face_polygon.cpp
          heal.cpp
          heal_faces.cpp
          heal_loops.cpp
          hole_faces.cpp
          shells.cpp)
