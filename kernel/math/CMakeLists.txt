ifckernel_layer(
  math
  USES support
  LIBRARIES Eigen3::Eigen
  SOURCES bspline.cpp
          curve.cpp
          least_squares.cpp
          path.cpp
          surface.cpp
          surface_chart.cpp
          surface_inversion.cpp
          transform.cpp)
