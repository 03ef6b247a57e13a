ifckernel_layer(
  math
  USES support
  SOURCES bspline.cpp curve.cpp path.cpp surface.cpp surface_chart.cpp transform.cpp)
