#pragma once

#include <vector>

#include "kernel/shape/brep.hpp"

namespace ifckernel::kernel {

/// Some exporters give a hole in a plane face as a face of its own on the very same plane. This makes each such face
/// a hole again, and returns whether there was one. Faces without a surface are passed over.
bool absorb_hole_faces(std::vector<BrepFace>& faces, const std::vector<BrepEdge>& edges);

}  // namespace ifckernel::kernel
