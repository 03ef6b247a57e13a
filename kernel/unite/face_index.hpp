#pragma once

#include <vector>

#include "kernel/boolean/operand_faces.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// The faces of a polyhedron, to be searched by place and asked about points.
class FaceIndex {
 public:
  /// The polyhedron must outlive this.
  FaceIndex(const Polyhedron& polyhedron, const Context& context);

  [[nodiscard]] const Polyhedron& polyhedron() const { return polyhedron_; }
  [[nodiscard]] const FacePlane& plane(Index face) const { return planes_[face]; }

  /// Calls `visit(face)` for each face whose box overlaps `box`.
  template <class Visit>
  void for_each_near(const Box& box, const Visit& visit) const {
    tree_.for_each_overlap(box, visit);
  }

  /// Calls `visit(from, to)` with the points of each side of a face.
  template <class Visit>
  void for_each_side_of(Index face, const Visit& visit) const {
    for (Index loop = polyhedron_.face_starts[face]; loop < polyhedron_.face_starts[face + 1]; ++loop) {
      for_each_side(polyhedron_, loop,
                    [&](Index from, Index to) { visit(polyhedron_.corners[from], polyhedron_.corners[to]); });
    }
  }

  /// How often the face winds about the point, seen against the axis that is nearest to `direction`. A point on an edge
  /// belongs to just one of the faces there.
  [[nodiscard]] int winding(Index face, const Vec3& point, const Vec3& direction) const;

  /// Whether the point is within `reach` of the face.
  [[nodiscard]] bool touches(Index face, const Vec3& point, double reach) const;

  /// Whether the segment passes through any face.
  [[nodiscard]] bool is_crossed(const Vec3& from, const Vec3& to) const;

 private:
  const Polyhedron& polyhedron_;
  std::vector<FacePlane> planes_;
  BoxTree tree_;
};

/// The point of the segment that is nearest to `point`.
Vec3 nearest_on_segment(const Vec3& from, const Vec3& to, const Vec3& point);

}  // namespace ifckernel::kernel
