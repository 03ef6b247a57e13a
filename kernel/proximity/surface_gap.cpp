// Branch and bound over the triangles of both surfaces: no box is opened that is further than the nearest pair so far.
#include "kernel/proximity/surface_gap.hpp"

#include "kernel/math/transform.hpp"

namespace ifckernel::kernel {
namespace {

double squared_gap(const Box& a, const Box& b) { return squared_distance({a.low - b.high, a.high - b.low}, {}); }

/// A corner of some part of `inner` that `outer` goes round. Where the surfaces do not meet, one tells for the whole
/// part.
std::optional<Vec3> corner_within(const IndexedSurface& inner, const IndexedSurface& outer) {
  for (const Patch& patch : inner.patches()) {
    for (const MeshPart& part : patch.mesh->mesh().parts) {
      if (const Vec3 point = patch.corners(part.first_triangle)[0]; outer.encloses(point)) return point;
    }
  }
  return std::nullopt;
}

}  // namespace

Segment nearest_points(const IndexedSurface& first, const IndexedSurface& second) {
  if (const auto point = corner_within(first, second)) return {*point, *point};
  if (const auto point = corner_within(second, first)) return {*point, *point};
  Segment nearest;
  double bound = Box::kFar;
  const auto search_pair = [&](const Patch& own, const Patch& other, const Transform& to_other) {
    const Transform across = to_other * own.place;
    const auto search_triangle = [&](Index triangle) {
      Corners corners = own.mesh->corners(triangle);
      Box around;
      for (Vec3& point : corners) extend(around, point = across.point(point));
      other.mesh->tree().for_each_below(
          bound, [&](const Box& box) { return squared_gap(box, around); },
          [&](Index partner) {
            const auto [from, to] = nearest_points(corners, other.mesh->corners(partner));
            if (squared_norm(to - from) >= bound) return;
            bound = squared_norm(to - from);
            nearest = {other.place.point(from), other.place.point(to)};
          });
    };
    own.mesh->tree().for_each_below(
        bound, [&](const Box& box) { return squared_gap(transformed(box, across), other.mesh->box()); },
        search_triangle);
  };
  for (const Patch& own : first.patches()) {
    const Box around = transformed(own.mesh->box(), own.place);
    second.for_each_patch_below(
        bound, [&](const Box& box) { return squared_gap(box, around); },
        [&](const Patch& other, const Transform& to_other) { search_pair(own, other, to_other); });
  }
  return nearest;
}

}  // namespace ifckernel::kernel
