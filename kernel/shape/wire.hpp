#pragma once

#include <vector>
#include "kernel/math/path.hpp"
#include "kernel/shape/polyhedron.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// A curve or a point that is shown for its own sake, and bounds nothing.
struct Wire {
  Path path;               ///< Empty for a point.
  Vec3 start;              ///< Of the path, or the point itself.
  MaterialPtr material{};  ///< May be null.
  SourceId item = 0;
};

using Wires = std::vector<Wire>;

inline Wires transformed(Wires wires, const Transform& t) {
  for (Wire& wire : wires) {
    wire.path = transformed(wire.path, t);
    wire.start = t.point(wire.start);
  }
  return wires;
}

}  // namespace ifckernel::kernel
