#pragma once

#include <algorithm>
#include <vector>

#include "kernel/shape/brep.hpp"

namespace ifckernel::kernel {

/// Whether a point in a face's plane lies on the face, clear of its border: the probes on either side of it must be
/// within exactly one loop each. They lie on a slant, so that a border along an axis separates them too.
template <class Loop, class Encloses>
bool lies_clear_on_face(const Vec2& point, double clearance, const std::vector<Loop>& loops, const Encloses& encloses) {
  const auto is_on_face = [&](const Vec2& probe) {
    return std::ranges::count_if(loops, [&](const Loop& loop) { return encloses(loop, probe); }) == 1;
  };
  const Vec2 step{clearance, clearance / 2};
  return is_on_face(point + step) && is_on_face(point - step);
}

/// Some exporters give a hole in a plane face as a face of its own on the very same plane. This makes each such face
/// a hole again, and returns whether there was one. Faces without a surface are passed over.
bool absorb_hole_faces(std::vector<BrepFace>& faces, const std::vector<BrepEdge>& edges, const Context& context);

}  // namespace ifckernel::kernel
