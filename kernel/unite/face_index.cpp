#include "kernel/unite/face_index.hpp"

#include <algorithm>

#include "kernel/math/flattening.hpp"

namespace ifckernel::kernel {

FaceIndex::FaceIndex(const Polyhedron& polyhedron, const Context& context) : polyhedron_(polyhedron) {
  std::vector<Box> boxes;
  boxes.reserve(polyhedron.face_count());
  planes_.reserve(polyhedron.face_count());
  for (Index face = 0; face < polyhedron.face_count(); ++face)
    boxes.push_back(planes_.emplace_back(face_plane(polyhedron, face)).box);
  context.checkpoint();
  tree_ = BoxTree(boxes);
}

int FaceIndex::winding(Index face, const Vec3& point, const Vec3& direction) const {
  const Flattening flatten(direction);
  const Vec2 at = flatten(point);
  int winding = 0;
  for_each_side_of(face, [&](Index from, Index to) {
    Vec2 low = flatten(polyhedron_.points[from]);
    Vec2 high = flatten(polyhedron_.points[to]);
    if ((low.y <= at.y) == (high.y <= at.y)) return;
    // From the lower end, so that both faces at an edge round alike.
    const bool rises = high.y > low.y;
    if (!rises) std::swap(low, high);
    if (cross(high - low, at - low) > 0) winding += rises ? 1 : -1;
  });
  return winding;
}

bool FaceIndex::touches(Index face, const Vec3& point, double reach) const {
  const FacePlane& plane = planes_[face];
  if (std::abs(dot(point - plane.origin, plane.normal)) > reach) return false;
  if (plane.normal != Vec3{} && winding(face, point, plane.normal) != 0) return true;
  bool is_near = false;
  for_each_side_of(face, [&](Index from, Index to) {
    const Vec3& a = polyhedron_.points[from];
    const Vec3& b = polyhedron_.points[to];
    is_near = is_near || (overlap(grown({point, point}, reach), box_about(a, b)) &&
                          squared_norm(nearest_on_segment(a, b, point) - point) <= reach * reach);
  });
  return is_near;
}

bool FaceIndex::is_crossed(const Vec3& from, const Vec3& to) const {
  bool is_hit = false;
  for_each_near(box_about(from, to), [&](Index face) {
    if (is_hit) return;
    const FacePlane& plane = planes_[face];
    const double first = dot(from - plane.origin, plane.normal);
    const double last = dot(to - plane.origin, plane.normal);
    is_hit = (first > 0) != (last > 0) && winding(face, lerp(from, to, first / (first - last)), plane.normal) != 0;
  });
  return is_hit;
}

Vec3 nearest_on_segment(const Vec3& from, const Vec3& to, const Vec3& point) {
  const double way = dot(point - from, to - from);
  return way > 0 ? lerp(from, to, std::min(1.0, way / squared_norm(to - from))) : from;
}

}  // namespace ifckernel::kernel
