ifckernel_layer(
  math
  USES support
  LIBRARIES Eigen3::Eigen
  MAY_INCLUDE eigen
  SOURCES box_tree.cpp
          bspline.cpp
          curve.cpp
          least_squares.cpp
          path.cpp
          sparse_solver.cpp
          spline_grid.cpp
          surface.cpp
          surface_chart.cpp
          surface_inversion.cpp
          transform.cpp)
