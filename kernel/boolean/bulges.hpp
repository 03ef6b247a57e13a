#pragma once

#include <deque>
#include <span>
#include <vector>

#include "kernel/boolean/operand_faces.hpp"
#include "kernel/math/least_squares.hpp"

namespace ifckernel::kernel {

/// How far a smooth surface lies outside the face that stands for it; negative where it is hollow.
struct Bulge {
  Vec3 centre;
  Vec3 u_axis;  ///< In the face's plane, and scaled so that its corners lie within the unit circle.
  Vec3 v_axis;
  Quadratic height;
  double greatest = 0;  ///< Of the height's size within the face; zero for a face that is plane in truth.

  [[nodiscard]] Vec2 coordinates(const Vec3& point) const {
    return {dot(point - centre, u_axis), dot(point - centre, v_axis)};
  }
  [[nodiscard]] double at(const Vec3& point) const { return height(coordinates(point)); }
};

/// Reads a polyhedron as facets of smooth surfaces. Each face is worked out when it is first asked for.
class Bulges {
 public:
  /// Both must stay as they are while this lives.
  Bulges(const Polyhedron& polyhedron, std::span<const FacePlane> planes);

  const Bulge& of(Index face);

  /// For each face, the least of those that are joined to it without a crease.
  [[nodiscard]] std::vector<Index> patches() const;

 private:
  /// Calls `visit(other)` for the faces that share a point with the face and meet it without a crease.
  template <class Visit>
  void for_each_smooth_neighbour(Index face, const Visit& visit) const;

  [[nodiscard]] Bulge fitted(Index face) const;

  const Polyhedron& polyhedron_;
  std::span<const FacePlane> planes_;
  std::vector<Index> starts_;  ///< Of each point's faces.
  std::vector<Index> faces_;
  std::vector<Index> places_;  ///< Of each face in `bulges_`.
  std::deque<Bulge> bulges_;
};

}  // namespace ifckernel::kernel
