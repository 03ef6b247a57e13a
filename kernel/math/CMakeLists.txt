ifckernel_layer(
  math
  USES support
  LIBRARIES Eigen3::Eigen
  SOURCES bspline.cpp curve.cpp path.cpp sparse_solver.cpp surface.cpp surface_chart.cpp transform.cpp)
