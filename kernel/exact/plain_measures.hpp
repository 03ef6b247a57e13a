#pragma once

#include <span>
#include <vector>

#include "ifckernel/measures.hpp"
#include "kernel/exact/boundary.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// What decides the box of plain pieces, however they are turned.
struct Extremes {
  struct Arc {
    Transform frame;  ///< It takes an arc of the unit circle, from the x axis on, to a circle or an ellipse.
    double angle = 0;
  };

  std::vector<Vec3> vertices;
  std::vector<Arc> arcs;

  [[nodiscard]] Box box(const Transform& rigid) const;
};

// Both take what PartReceiver::plain gets.

Extremes extremes_of(std::span<const boundary::AnyPiece> pieces);

/// `box` is theirs.
Measures plain_measures(std::span<const boundary::AnyPiece> pieces, const Box& box, const Context& context);

}  // namespace ifckernel::kernel
