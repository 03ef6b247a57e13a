#pragma once

#include <span>

#include "kernel/boolean/operand_faces.hpp"

namespace ifckernel::kernel {

/// The plane that a face is to lie in.
struct FaceMove {
  Index face = 0;
  Vec3 origin;
  Vec3 normal;
};

/// Moves points so that the faces lie in those planes, and the others stay in theirs where they can. Faces that this
/// warps are split. The moves are in the order of their faces, whose planes so far are `planes`.
void move_faces(Polyhedron& polyhedron, std::span<const FacePlane> planes, std::span<const FaceMove> moves);

}  // namespace ifckernel::kernel
