#pragma once

#include <optional>
#include <span>
#include "ifckernel/geometry.hpp"

namespace ifckernel::kernel {

/// A point that is known before and after.
struct Anchor {
  Vec3 before;
  Vec3 after;
  double slack = 0;  ///< By how much it may be off.
};

/// The rigid motion that most anchors have followed: a shift if that does as well as any, else a turn about the
/// vertical if that does. None if they have stayed, or no motion takes two thirds of them.
std::optional<Transform> prevailing_motion(std::span<const Anchor> anchors);

}  // namespace ifckernel::kernel
