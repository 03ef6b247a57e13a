#pragma once

#include "kernel/exact/brep/shell_layout.hpp"

namespace ifckernel::kernel::exact {

/// Makes each plane face that lies on a face of another shell a hole of that face, and drops each that only fills an
/// existing hole. Returns whether there was one; the shells are then out of date.
bool absorb_detached_holes(std::vector<FaceLayout>& faces, const std::vector<ShellLayout>& shells, Wireframe& wireframe,
                           const Context& context);

}  // namespace ifckernel::kernel::exact
