#pragma once

#include "kernel/exact/face_graph.hpp"

/// Some exporters give a hole in a plane face as a face of its own, lying on the other. These calls make it a hole,
/// and return whether there was one.
namespace ifckernel::kernel::exact {

/// Looks among faces that refer to the very same plane. This tells the host even where several faces coincide.
bool absorb_holes_on_same_plane(std::vector<FaceLayout>& faces, Wireframe& wireframe);

/// Looks among faces that do not hang together.
bool absorb_holes_between_shells(std::vector<FaceLayout>& faces, const std::vector<ShellLayout>& shells,
                                 Wireframe& wireframe);

}  // namespace ifckernel::kernel::exact
