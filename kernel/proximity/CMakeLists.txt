ifckernel_layer(
  proximity
  USES math
  SOURCES indexed_surface.cpp
          overlap.cpp
          plane_section.cpp
          ray_casting.cpp
          ray_tree.cpp
          surface_deviation.cpp
          surface_gap.cpp
          triangle_pairs.cpp)
