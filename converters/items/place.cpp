// Moves a shape that lies far out to its own origin, and puts the difference into its placement, so that the algorithms
// work on small coordinates. The shift is in whole metres, and subtracting it rounds nothing.

#include "converters/items/items.hpp"
#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::converters {
namespace {

/// Zero for a point near the origin. Else a point near it in whole metres, which is subtracted without rounding.
Vec3 anchor_for(const Vec3& point) {
  if (norm(point) <= tolerance::kFarFromOrigin) return {};
  return {std::round(point.x), std::round(point.y), std::round(point.z)};
}

void move(kernel::Surface& surface, const Vec3& shift) {
  std::visit(
      [&](auto& kind) {
        if constexpr (requires { kind.frame; }) kind.frame.origin += shift;
        if constexpr (requires { kind.origin; }) kind.origin += shift;
        if constexpr (requires { kind.generatrix; }) kind.generatrix = transformed(kind.generatrix, translation(shift));
        if constexpr (requires { kind.points; }) {
          for (Vec3& point : kind.points) point += shift;
        }
      },
      surface);
}

// Each of these moves a node to its origin if it lies far out, and returns where it was.

Vec3 recentre(kernel::Profile& profile) {
  const kernel::Path& path = profile.regions.empty() ? profile.curves.at(0) : profile.regions.front().outer;
  const Vec3 anchor = anchor_for(path.at(0).start);
  if (anchor != Vec3{}) profile = transformed(profile, translation(-anchor));
  return anchor;
}

Vec3 recentre(kernel::Extrusion& extrusion) { return recentre(extrusion.profile); }

Vec3 recentre(kernel::Revolution& revolution) {
  const Vec3 anchor = recentre(revolution.profile);
  revolution.origin -= anchor;
  return anchor;
}

Vec3 recentre(kernel::Polyhedron& polyhedron) {
  if (polyhedron.corners.empty()) throw kernel::Fault(codes::kDegenerateGeometry, 0, "The item has no faces.");
  const Vec3 anchor = anchor_for(polyhedron.points[polyhedron.corners.front()]);
  for (Vec3& point : polyhedron.points) point -= anchor;
  return anchor;
}

Vec3 recentre(kernel::Brep& brep) {
  if (brep.shells.empty()) throw kernel::Fault(codes::kDegenerateGeometry, 0, "The item has no faces.");
  const Vec3 anchor = brep.vertices.empty() ? Vec3{} : anchor_for(brep.vertices.front());
  if (anchor == Vec3{}) return anchor;
  for (Vec3& vertex : brep.vertices) vertex -= anchor;
  for (kernel::BrepEdge& edge : brep.edges) edge.segment = transformed(edge.segment, translation(-anchor));
  for (std::vector<kernel::BrepFace>& shell : brep.shells) {
    for (kernel::BrepFace& face : shell) {
      kernel::Surface surface = *face.surface;
      move(surface, -anchor);
      face.surface = std::make_shared<const kernel::Surface>(std::move(surface));
    }
  }
  return anchor;
}

template <class Other>
Vec3 recentre(Other& /*node*/) {
  return {};
}

}  // namespace

Shapes place(kernel::Shape::Node node, Entity item, const Transform& position) {
  const Vec3 anchor = std::visit([](auto& kind) { return recentre(kind); }, node);
  return {{kernel::make_shape(std::move(node), item.id()), position * translation(anchor)}};
}

}  // namespace ifckernel::converters
