#pragma once

#include <vector>

#include "kernel/unite/face_index.hpp"
#include "kernel/unite/union.hpp"

namespace ifckernel::kernel {

/// The solids that fill the cracks between chosen faces, where one lies over another by no more than `gap`.
std::vector<Filler> plugs_between_faces(const FaceIndex& surface, const std::vector<bool>& is_chosen, double gap,
                                        const Context& context);

/// Thin boards across the cracks that have no two sides: where edges of chosen faces run alongside within `gap`.
std::vector<Filler> boards_between_edges(const FaceIndex& surface, const std::vector<bool>& is_chosen, double gap,
                                         const Context& context);

}  // namespace ifckernel::kernel
