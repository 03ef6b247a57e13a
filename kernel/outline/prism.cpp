// Recognises solids that are extrusions although they are not given as such, or not in this direction. If each face of
// a closed polyhedron lies in one of two parallel planes or stands upright on them, all its sections between those are
// equal, and the faces in the upper plane make up its profile.

#include "kernel/outline/prism.hpp"

#include <algorithm>
#include <array>

#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/outline/region_tracing.hpp"
#include "kernel/repair/edge_table.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/outlines.hpp"

namespace ifckernel::kernel {
namespace {

bool is_along(const Vec3& vector, const Vec3& direction) {
  return norm(cross(vector, direction)) < tolerance::kFlushTilt * norm(vector);
}

std::optional<Prism> turned_box(const Extrusion& extrusion, const Vec3& direction) {
  const Profile& profile = extrusion.profile;
  if (profile.regions.size() != 1 || !profile.curves.empty()) return std::nullopt;
  const Region& region = profile.regions[0];
  if (region.outer.size() != 4 || !region.holes.empty() || !is_polygon(region)) return std::nullopt;
  const Vec3& origin = region.outer[0].start;
  Vec3 along = region.outer[1].start - origin;
  Vec3 across = region.outer[3].start - origin;
  if (distance(origin + along + across, region.outer[2].start) > tolerance::kPrism) return std::nullopt;
  if (!is_along(along, direction)) std::swap(along, across);
  if (!is_along(along, direction)) return std::nullopt;

  const Transform placement = frame(origin, normalized(cross(across, extrusion.offset)), across);
  const Transform to_local = inverse(placement);
  const Vec3 width{norm(across), 0, 0};
  const Vec3 rise{dot(extrusion.offset, placement.x_axis), dot(extrusion.offset, placement.y_axis), 0};
  const std::array corners{Vec3{}, width, width + rise, rise};
  return Prism{{{{make_region(polyline(corners))}}, to_local.vector(along)}, placement};
}

/// The normal of the largest face that lies across the direction.
std::optional<Vec3> cap_normal(const Polyhedron& polyhedron, const Vec3& direction) {
  Vec3 largest;
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    const Vec3 area = face_area_vector(polyhedron, face);
    if (squared_norm(area) > squared_norm(largest) && is_along(area, direction)) largest = area;
  }
  return largest == Vec3{} ? std::nullopt : std::optional(normalized(largest));
}

/// Whether all corners of the face lie in one plane.
bool lies_in(const Polyhedron& polyhedron, Index face, const Vec3& origin, const Vec3& normal) {
  for (Index corner = polyhedron.first_corner(face); corner < polyhedron.first_corner(face + 1); ++corner) {
    if (std::abs(dot(polyhedron.points[polyhedron.corners[corner]] - origin, normal)) > tolerance::kPrism) return false;
  }
  return normal != Vec3{};
}

/// The loops of the upper cap, in z = 0, if the polyhedron is a prism along z within its box.
std::optional<std::vector<Path>> upper_cap(const Polyhedron& polyhedron, const Box& box) {
  std::vector<Path> loops;
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    const Vec3 area = face_area_vector(polyhedron, face);
    if (area == Vec3{}) return std::nullopt;
    const Vec3& corner = polyhedron.points[polyhedron.corners[polyhedron.first_corner(face)]];
    if (lies_in(polyhedron, face, corner, normalized({area.x, area.y, 0}))) continue;
    if (!lies_in(polyhedron, face, area.z > 0 ? box.high : box.low, {0, 0, 1})) return std::nullopt;
    for (Index loop = polyhedron.face_starts[face]; area.z > 0 && loop < polyhedron.face_starts[face + 1]; ++loop) {
      Path& path = loops.emplace_back();
      for_each_side(polyhedron, loop, [&](Index from, Index to) {
        const Vec3& start = polyhedron.points[polyhedron.corners[from]];
        const Vec3& end = polyhedron.points[polyhedron.corners[to]];
        path.push_back({{start.x, start.y, 0}, {end.x, end.y, 0}});
      });
    }
  }
  return loops;
}

std::optional<Prism> faceted_prism(const Polyhedron& polyhedron, const Vec3& direction, const Context& context) {
  const bool is_plain =
      polyhedron.face_materials.empty() && polyhedron.normals.empty() && polyhedron.tex_coords.empty();
  const std::optional<Vec3> normal = is_plain && polyhedron.solid ? cap_normal(polyhedron, direction) : std::nullopt;
  if (!normal) return std::nullopt;
  const Transform axes = frame({}, *normal, {1, 0, 0});
  Polyhedron upright = polyhedron;
  transform(upright, inverse(axes));
  const Box box = bounds(upright);
  const std::optional<std::vector<Path>> cap = upper_cap(upright, box);
  if (!cap || !is_watertight(polyhedron)) return std::nullopt;

  std::vector<OperandLoop> loops;
  double drawn_area = 0;
  for (const Path& path : *cap) {
    loops.push_back({&path, 0});
    drawn_area += signed_area(path);
  }
  const std::optional<Arrangement> arrangement = Arrangement::of(loops, tolerance::kPoint, context);
  if (!arrangement) return std::nullopt;
  std::vector<bool> is_covered;
  for (Index face = 0; face < arrangement->face_count(); ++face)
    is_covered.push_back(!arrangement->cover(face).empty());
  Profile profile{trace_regions(*arrangement, is_covered)};
  // Faces that overlap are a fault, which healing has to report.
  if (profile.regions.empty() || std::abs(area(profile) - drawn_area) > tolerance::kPoint * diagonal(box)) {
    return std::nullopt;
  }
  return Prism{{std::move(profile), {0, 0, box.high.z - box.low.z}}, axes * translation({0, 0, box.low.z})};
}

}  // namespace

std::optional<Prism> as_prism(const Shape& shape, const Vec3& direction, const Context& context) {
  if (const auto* extrusion = std::get_if<Extrusion>(&shape.node)) return turned_box(*extrusion, direction);
  if (const auto* polyhedron = std::get_if<Polyhedron>(&shape.node))
    return faceted_prism(*polyhedron, direction, context);
  return std::nullopt;
}

}  // namespace ifckernel::kernel
