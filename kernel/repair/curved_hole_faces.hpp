#pragma once

#include <vector>

#include "kernel/shape/brep.hpp"

namespace ifckernel::kernel {

/// What `absorb_hole_faces` does for planes, for the curved faces of one shell. Returns whether any became a hole.
bool absorb_curved_hole_faces(std::vector<BrepFace>& faces, const std::vector<BrepEdge>& edges, const Context& context);

}  // namespace ifckernel::kernel
