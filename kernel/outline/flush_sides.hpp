#pragma once

#include <span>
#include <vector>

#include "kernel/shape/profile.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// The section of a cutter, in the plane of its host's profile.
struct Footprint {
  Profile profile;
  SourceId source = 0;
};

/// Moves each side of a cutter onto the line or curve of a side that it is flush with: the host's, or else an earlier
/// cutter's. Returns for each cutter whether that could be done; if not, it is as it was.
std::vector<bool> make_sides_flush(const Profile& host, std::span<Footprint> cutters, const Context& context);

}  // namespace ifckernel::kernel
