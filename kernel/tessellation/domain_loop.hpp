#pragma once

#include <vector>

#include "kernel/tessellation/domain_frame.hpp"

namespace ifckernel::kernel {

struct DomainNode {
  Vec2 at;
  Index point = 0;
  bool on_pole = false;
};

using DomainLoop = std::vector<DomainNode>;

/// A loop followed through the parameter plane without jumps.
struct TracedLoop {
  DomainLoop nodes;
  int x_winding = 0;  ///< How many periods from its start it ends. Both are zero if the loop is contractible.
  int y_winding = 0;
};

/// Traces a loop of `points` that has its face on the left. It has no nodes if it lies wholly on a pole.
TracedLoop trace_loop(const DomainFrame& frame, std::vector<Index> loop, const std::vector<Vec3>& points,
                      const MeshTolerance& mesh_tolerance, const Context& context);

}  // namespace ifckernel::kernel
