#pragma once

#include <optional>
#include <vector>

#include "kernel/tessellation/domain_loop.hpp"

namespace ifckernel::kernel {

/// A face laid flat: plain loops with the face on their left. Along a seam or a pole, several nodes have one point.
struct FaceDomain {
  DomainFrame chart;
  std::vector<DomainLoop> loops;
  bool reversed_loops = false;  ///< They were given with the face on their right.
};

/// Lays out a face given by loops of `points` that have it on their left, adding points along the seams it needs.
/// Where only one side of the loops is finite, that one is taken whichever way they run. None if it cannot be done.
std::optional<FaceDomain> make_face_domain(const SurfaceChart& chart, const std::vector<std::vector<Index>>& loops,
                                           std::vector<Vec3>& points, const MeshTolerance& mesh_tolerance,
                                           const Context& context);

}  // namespace ifckernel::kernel
