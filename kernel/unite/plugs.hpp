#pragma once

#include <span>
#include <vector>

#include "kernel/unite/frontier.hpp"
#include "kernel/unite/union.hpp"

namespace ifckernel::kernel {

/// The solids that fill the cracks that the steps lead through: where another face is over theirs by `gap` at most.
std::vector<Filler> plugs_between_faces(const FaceIndex& surface, std::span<const Step> steps, double gap,
                                        const Context& context);

/// Thin boards across the cracks that have no two sides: where edges of the steps' faces run alongside within `gap`.
std::vector<Filler> boards_between_edges(const FaceIndex& surface, std::span<const Step> steps, double gap,
                                         const Context& context);

}  // namespace ifckernel::kernel
