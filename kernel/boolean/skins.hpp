#pragma once

#include <map>
#include <vector>

#include "kernel/boolean/bulges.hpp"
#include "kernel/boolean/face_moves.hpp"
#include "kernel/shape/shape.hpp"

namespace ifckernel::kernel {

/// Finds the faces that lie on the same surface as those of an earlier operand, but not in the same planes, so that
/// they would leave a skin or slivers between them.
class SkinSearch {
 public:
  SkinSearch(OperandFaces& faces, Boolean::Operation operation, const Context& context)
      : faces_(faces), operation_(operation), context_(context) {}

  /// The moves that take those faces of the operand clear through the others. Operands are asked in ascending order.
  std::vector<FaceMove> pushes(Index operand);

 private:
  /// How two faces lie to each other, where one is over the other.
  struct Contact {
    Index face = 0;
    bool is_flush = false;  ///< Else their surfaces cross.
    double extent = 0;      ///< Of what they have in common.
    double skin = 0;        ///< How far the face falls short of the other, at most.
  };

  std::optional<Contact> contact(Index operand, Index face, Index earlier, Index other);
  Bulges& bulges(Index operand);

  OperandFaces& faces_;
  Boolean::Operation operation_;
  const Context& context_;
  std::map<Index, Bulges> bulges_;
};

}  // namespace ifckernel::kernel
