ifckernel_layer(
  outline
  USES repair
  SOURCES arrangement.cpp contacts.cpp end_cuts.cpp flush_sides.cpp monotone.cpp noding.cpp prism.cpp
          region_tracing.cpp resolve.cpp spikes.cpp through_openings.cpp)
