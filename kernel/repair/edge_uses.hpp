#pragma once

#include <algorithm>
#include <vector>

#include "kernel/shape/brep.hpp"

// The directed edges of a B-rep's loops.

namespace ifckernel::kernel {

inline Index start_of(const Brep& brep, const EdgeUse& use) {
  return use.forward ? brep.edges[use.edge].start : brep.edges[use.edge].end;
}

inline Index end_of(const Brep& brep, const EdgeUse& use) { return start_of(brep, {use.edge, !use.forward}); }

/// Makes a chain of edges run the other way.
inline void reverse_chain(std::vector<EdgeUse>& uses) {
  std::ranges::reverse(uses);
  for (EdgeUse& use : uses) use.forward = !use.forward;
}

}  // namespace ifckernel::kernel
