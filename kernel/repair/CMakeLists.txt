ifckernel_layer(
  repair
  USES shape polygon
  SOURCES cracks.cpp heal.cpp heal_faces.cpp heal_loops.cpp hole_faces.cpp shells.cpp)
