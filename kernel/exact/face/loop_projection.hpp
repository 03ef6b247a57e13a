#pragma once

#include <vector>

#include "kernel/exact/face/uv_loop.hpp"

namespace ifckernel::kernel::exact {

/// A face's loops in the parameter plane of its surface.
struct ProjectedLoops {
  std::vector<UvLoop> loops;
  double snap_tolerance = 0;  ///< A vertex this close to a pole or a seam lies on it.
};

/// Projects and connects each loop, backwards if the face points against the chart's normal. Cuts edges that pass
/// over a pole. Throws a Fault if the edges lie far from the surface.
ProjectedLoops project_loops(const Brep& brep, const BrepFace& face, const OcctChart& chart, bool backwards,
                             Wireframe& wireframe);

}  // namespace ifckernel::kernel::exact
