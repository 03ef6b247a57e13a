#pragma once

#include <cstdint>
#include <span>

#include "kernel/boolean/winged_edges.hpp"

namespace ifckernel::kernel {

/// The predicates of the mesh boolean. They relate points and edges of one solid, the own, to faces of the other.
class Shadows {
 public:
  /// Breaks ties: where coordinates are equal, the second solid lies beyond the first.
  enum class Own : std::uint8_t { first, second };

  /// Where an edge passes through a face.
  struct Passage {
    int entries = 0;  ///< 1 if it goes in, -1 if it comes out.
    Vec3 point;
  };

  Shadows(std::span<const Vec3> points, Own own) : points_(points), own_(own) {}

  /// 1 if the face lies over the point and faces up, -1 if it does and faces down, else 0. The sum over a solid's faces
  /// is its winding number. Sides of the face that do not reach the point's x may be left out.
  [[nodiscard]] int cover(Index point, std::span<const Side> face) const;

  /// The entries into a solid's faces add up to exactly the difference between its winding numbers at the two ends.
  /// Sides of the face may be left out if they reach neither end's x, nor the edge's box in x and y.
  [[nodiscard]] Passage passage(Index from, Index to, std::span<const Side> face) const;

 private:
  /// An own point, and how far the other solid is beyond it along the axis that is being compared.
  struct Sighting {
    Vec3 own;
    Vec3 other;
    int sign = 0;  ///< How the two meet along the axes before; 0 if they do not.
  };

  /// An edge from its lesser x to its greater.
  struct Ascending {
    const Vec3& low;
    const Vec3& high;
    int sign;  ///< -1 if the edge runs the other way.
  };

  [[nodiscard]] bool is_beyond(double own, double other) const {
    return own_ == Own::first ? own <= other : own < other;
  }
  [[nodiscard]] Ascending ascending(Index from, Index to) const;
  [[nodiscard]] Sighting in_plan(const Vec3& point, std::span<const Side> face) const;
  [[nodiscard]] Sighting in_plan(const Ascending& own, const Ascending& other) const;

  std::span<const Vec3> points_;
  Own own_;
};

}  // namespace ifckernel::kernel
