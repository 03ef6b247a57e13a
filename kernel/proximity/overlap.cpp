// Two solids overlap by more than a thickness if they still do once each has shrunk by half of it. The border of what
// they then share lies on faces that have sunk by that half, so it is looked for in the middle of each sunk triangle
// and where two cross. Every point that is tried is checked against both whole meshes, so touching is never a clash,
// and solids with faces in common, such as duplicates, are found like any others.
#include "kernel/proximity/overlap.hpp"

#include "kernel/math/transform.hpp"
#include "kernel/proximity/ray_casting.hpp"
#include "kernel/proximity/triangle_pairs.hpp"

namespace ifckernel::kernel {
namespace {

/// Probes lie this much deeper than they must, so that rounding does not decide.
constexpr double kMargin = 1.01;

Vec3 normal_of(const Corners& corners) { return normalized(cross(corners[1] - corners[0], corners[2] - corners[0])); }

Corners sunk(Corners corners, double depth) {
  const Vec3 step = normal_of(corners) * depth;
  for (Vec3& point : corners) point -= step;
  return corners;
}

Box box_of(const Corners& corners) {
  Box box = box_about(corners[0], corners[1]);
  extend(box, corners[2]);
  return box;
}

bool is_deep_in(const IndexedMesh& mesh, const Vec3& point, double depth) {
  if (!overlap(grown(mesh.box(), -depth), {point, point})) return false;
  bool is_near = false;
  mesh.tree().for_each_where([&](const Box& box) { return !is_near && squared_distance(box, point) < depth * depth; },
                             [&](Index triangle) { is_near = distance_to(mesh.corners(triangle), point) < depth; });
  return !is_near && encloses(mesh, point);
}

bool straddles(const Corners& corners, const Corners& plane, double reach) {
  const Vec3 normal = normal_of(plane);
  const auto [low, high] = std::minmax(
      {dot(corners[0] - plane[0], normal), dot(corners[1] - plane[0], normal), dot(corners[2] - plane[0], normal)});
  return low < -reach && high > reach;
}

/// Looks for the overlap along the surface of one mesh, in the coordinates of the other.
class OverlapSearch {
 public:
  OverlapSearch(const IndexedMesh& own, const IndexedMesh& other, const Transform& across, double thickness)
      : own_(own), other_(other), across_(across), back_(inverse(across)), radius_(thickness / 2) {}

  std::optional<Vec3> find() && {
    const Box reach = transformed(grown(other_.box(), radius_), back_);
    own_.tree().for_each_where([&](const Box& box) { return !found_ && overlap(box, reach); },
                               [&](Index triangle) { other_.mesh().closed ? probe(triangle) : cross_sheet(triangle); });
    return found_;
  }

 private:
  [[nodiscard]] Corners placed(const Corners& corners) const {
    return {across_.point(corners[0]), across_.point(corners[1]), across_.point(corners[2])};
  }

  template <class Visit>
  void for_each_near(const Corners& corners, double reach, const Visit& visit) const {
    const Box around = grown(box_of(corners), reach);
    other_.tree().for_each_where([&](const Box& box) { return !found_ && overlap(box, around); },
                                 [&](Index triangle) { visit(other_.corners(triangle)); });
  }

  /// Tries the triangle's middle, and where it passes each face of the other at that depth.
  template <class Try>
  void sample(const Corners& corners, double depth, const Try& try_point) const {
    if (!overlap(box_of(corners), grown(other_.box(), -depth))) return;
    try_point(corners[0] + ((corners[1] - corners[0]) + (corners[2] - corners[0])) / 3);
    for_each_near(corners, kMargin * depth, [&](const Corners& face) {
      const std::optional<Segment> line = intersection(corners, sunk(face, kMargin * depth));
      if (!line) return;
      for (const double share : {0.5, 0.2, 0.8}) try_point(lerp(line->first, line->second, share));
    });
  }

  void probe(Index triangle) {
    bool may_be_thin = !own_.mesh().closed;
    if (own_.mesh().closed) {
      sample(placed(sunk(own_.corners(triangle), kMargin * radius_)), radius_, [&](const Vec3& point) {
        if (found_ || !is_deep_in(other_, point, radius_)) return;
        may_be_thin = true;
        if (is_deep_in(own_, back_.point(point), radius_)) found_ = point;
      });
    }
    if (found_ || !may_be_thin) return;
    sample(placed(own_.corners(triangle)), 2 * radius_, [&](const Vec3& point) {
      if (!found_ && is_deep_in(other_, point, 2 * radius_)) found_ = point;
    });
  }

  void cross_sheet(Index triangle) {
    const Corners corners = placed(own_.corners(triangle));
    for_each_near(corners, 0, [&](const Corners& face) {
      if (!straddles(corners, face, 2 * radius_) || !straddles(face, corners, 2 * radius_)) return;
      const std::optional<Segment> line = intersection(corners, face);
      if (line && distance(line->first, line->second) > 2 * radius_) found_ = lerp(line->first, line->second, 0.5);
    });
  }

  const IndexedMesh& own_;
  const IndexedMesh& other_;
  Transform across_;
  Transform back_;
  double radius_;
  std::optional<Vec3> found_;
};

std::optional<Vec3> find_along(const Patch& own, const Patch& other, double thickness) {
  if (own.mesh->mesh().closed && !other.mesh->mesh().closed) return std::nullopt;  // The other way tells.
  const auto found = OverlapSearch(*own.mesh, *other.mesh, inverse(other.place) * own.place, thickness).find();
  return found ? std::optional(other.place.point(*found)) : std::nullopt;
}

}  // namespace

std::optional<Vec3> find_overlap(const IndexedSurface& first, const IndexedSurface& second, double thickness) {
  std::optional<Vec3> found;
  for (const Patch& own : first.patches()) {
    const Box around = transformed(own.mesh->box(), own.place);
    second.for_each_patch_below(
        1, [&](const Box& box) { return !found && overlap(box, around) ? 0.0 : 1.0; },
        [&](const Patch& other, const Transform& /*to_other*/) {
          found = find_along(own, other, thickness);
          if (!found) found = find_along(other, own, thickness);
        });
  }
  return found;
}

}  // namespace ifckernel::kernel
