#pragma once

#include <vector>

#include "kernel/exact/face/coedge.hpp"
#include "kernel/math/box_tree.hpp"

namespace ifckernel::kernel::exact {

/// Coedges end to end in a parameter plane. If the loop goes around the surface, it ends a period from its start.
using UvLoop = std::vector<Coedge>;

/// The vertex at which a coedge starts.
Index start_vertex(const Coedge& coedge, Wireframe& wireframe);

/// Moves each coedge by whole periods to where the one before it ends.
void align(UvLoop& loop, const OcctChart& chart);

/// Aligns a loop that has its face on the left, and adds an edge wherever it passes through a pole.
void connect(UvLoop& loop, const OcctChart& chart, Wireframe& wireframe);

/// Reverses a connected loop. It then passes each pole on the other side.
void reverse_connected(UvLoop& loop, const OcctChart& chart, Wireframe& wireframe);

void move(UvLoop& loop, const Vec2& periods);

/// From the loop's start to its end, in whole periods; zero unless it goes around the surface.
Vec2 winding(const UvLoop& loop, const OcctChart& chart);

/// The integral of -v du: for a contractible loop its area, negative if it runs clockwise.
double signed_area(const UvLoop& loop);

/// The box of the loop's trace, with u and v as x and y.
Box bounds(const UvLoop& loop);

/// What a contractible loop encloses, indexed so that many holes in a long loop do not cost their product.
class Interior {
 public:
  explicit Interior(const UvLoop& loop);

  [[nodiscard]] const Box& box() const { return box_; }
  [[nodiscard]] bool contains(const Vec2& point) const;

 private:
  Box box_;
  std::vector<Vec2> points_;  ///< The trace, after its own last point.
  BoxTree chords_;            ///< Chord i leads from point i to the next.
};

}  // namespace ifckernel::kernel::exact
