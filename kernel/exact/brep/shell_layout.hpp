#pragma once

#include <vector>

#include "kernel/exact/face/face_layout.hpp"

/// What follows from the edges that faces share.
namespace ifckernel::kernel::exact {

struct FaceUse {
  Index face = 0;
  bool forward = true;  ///< In the face's parameter plane.
};

using FacesByEdge = std::vector<std::vector<FaceUse>>;

/// An edge that was cut counts by its first piece; one along a pole has no neighbour, and does not count.
FacesByEdge faces_by_edge(const std::vector<FaceLayout>& faces, Wireframe& wireframe);

struct ShellLayout {
  std::vector<Index> faces;
  bool closed = true;
  bool reversed_faces = false;  ///< Some faces pointed the other way than most.
};

/// Groups faces that are connected, and reverses them so that neighbours agree.
std::vector<ShellLayout> connect_faces(std::vector<FaceLayout>& faces, Wireframe& wireframe);

}  // namespace ifckernel::kernel::exact
