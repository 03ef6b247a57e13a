ifckernel_layer(
  repair
  USES shape polygon
  SOURCES abutting_faces.cpp
          caps.cpp
          cracks.cpp
          curved_hole_faces.cpp
          edge_table.cpp
          enclosure.cpp
          face_graph.cpp
          face_polygon.cpp
          fins.cpp
          heal.cpp
          heal_faces.cpp
          heal_loops.cpp
          hole_faces.cpp
          nearly_closed.cpp
          patches.cpp
          repeated_faces.cpp
          shells.cpp
          split_shells.cpp)
