#pragma once

#include "kernel/shape/body.hpp"
#include "kernel/shape/wire.hpp"

namespace ifckernel::kernel {

/// A placement taken apart. Only a rigid one can locate a shared shape; the rest must be built in.
struct SplitPlacement {
  Transform stretch;  ///< Applied first. The identity if the placement is rigid and the body near its own origin.
  Transform rigid;
};

/// The origin itself, unless the point lies far from it: then the nearest point with whole metres.
Vec3 origin_near(const Vec3& point);

/// The stretch also brings a body that lies far from its own origin back to it, where doubles are precise enough
/// for Open CASCADE's tolerances.
SplitPlacement split_placement(const PlacedBody& placed);

/// Brings wires that lie far out back to the origin, for the same reason, and returns what places them again.
Transform split_placement(Wires& wires);

/// Rounded, so that transforms that are meant to be equal have equal fingerprints.
Transform without_noise(const Transform& t);

}  // namespace ifckernel::kernel
