#pragma once

#include <vector>

#include "kernel/exact/face_layout.hpp"

/// What follows from the edges that faces share.
namespace ifckernel::kernel::exact {

struct ShellLayout {
  std::vector<Index> faces;
  bool closed = true;
  bool turned_faces = false;  ///< Some faces pointed the other way than most.
};

/// Groups faces that hang together, and turns them so that neighbours agree.
std::vector<ShellLayout> connect_faces(std::vector<FaceLayout>& faces, Wireframe& wireframe);

/// Some exporters give a hole in a plane face as a face of its own, lying on the other. This makes it a hole and
/// returns whether there was one.
bool absorb_hole_faces(std::vector<FaceLayout>& faces, const std::vector<ShellLayout>& shells, Wireframe& wireframe);

}  // namespace ifckernel::kernel::exact
