#pragma once

#include "kernel/exact/brep/shell_layout.hpp"

namespace ifckernel::kernel::exact {

/// Some exporters give a hole in a plane face as a face of its own, lying on the other. Where the two do not refer to
/// one plane, `absorb_hole_faces` cannot tell; this finds them among faces that do not hang together. Returns whether
/// there was one.
bool absorb_detached_holes(std::vector<FaceLayout>& faces, const std::vector<ShellLayout>& shells,
                           Wireframe& wireframe);

}  // namespace ifckernel::kernel::exact
