#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "kernel/shape/profile.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// What an outline with voids comes to.
struct Resolution {
  std::vector<Region> regions;  ///< Valid ones; none if no area is left.
  std::string_view repair;      ///< What was wrong, as a sentence; empty if only segments of no length were dropped.
};

/// Makes valid regions of closed paths that may cross, touch, repeat or nest. Nothing is returned if the region is
/// valid as it is. Throws a Fault if its curves cannot be told apart.
///
/// Each curve encloses what it winds around, and each void is taken from the outline. But a void that misses the
/// outline is an outline itself, unless it lies within another such; and one that surrounds the outline changes places
/// with it.
std::optional<Resolution> resolve(const Region& drawn, const Context& context);

/// Within which distance the features of an outline with this box meet.
double outline_tolerance(const Box& box);

}  // namespace ifckernel::kernel
