ifckernel_layer(
  boolean
  USES repair
  SOURCES bias.cpp
          bulges.cpp
          face_assembly.cpp
          face_moves.cpp
          face_search.cpp
          flush.cpp
          flush_ends.cpp
          folds.cpp
          half_space.cpp
          loop_chainer.cpp
          operand_faces.cpp
          overlay.cpp
          polyhedron_boolean.cpp
          shadows.cpp
          skins.cpp
          slivers.cpp
          winged_edges.cpp)
