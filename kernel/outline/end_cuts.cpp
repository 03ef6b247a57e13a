// A convex cutter is the space behind its planes. If the host's box lies behind all of them but one, and that one is
// parallel to the host's profile, the difference is the same extrusion over a shorter way. Polygonal hosts are left to
// the boolean, which is exact for them.

#include "kernel/outline/end_cuts.hpp"

#include <algorithm>

#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/shape/shape_bounds.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

/// The planes of a half-space or a polygonal prism.
std::vector<HalfSpace> planes_of(const Shape& shape) {
  if (const auto* half_space = std::get_if<HalfSpace>(&shape.node))
    return half_space->boundary ? std::vector<HalfSpace>{} : std::vector{*half_space};
  const auto* prism = std::get_if<Extrusion>(&shape.node);
  if (prism == nullptr || prism->profile.regions.size() != 1) return {};
  const Region& region = prism->profile.regions[0];
  if (!region.holes.empty() || !is_polygon(region)) return {};
  const double sense = std::copysign(1.0, prism->offset.z);
  std::vector<HalfSpace> planes{{{}, {0, 0, -sense}}, {prism->offset, {0, 0, sense}}};
  for (const TrimmedCurve& side : region.outer)
    planes.push_back({side.start, normalized(cross(side.end - side.start, prism->offset * sense))});
  return planes;
}

bool lies_behind(const HalfSpace& plane, const Vec3& point) {
  return dot(point - plane.origin, plane.normal) <= tolerance::kCoplanar;
}

bool is_convex(const Shape& shape, std::span<const HalfSpace> planes) {
  constexpr std::size_t kMostSides = 16;
  const auto* prism = std::get_if<Extrusion>(&shape.node);
  if (prism == nullptr) return true;
  const Path& outline = prism->profile.regions[0].outer;
  return outline.size() <= kMostSides && std::ranges::all_of(outline, [&](const TrimmedCurve& side) {
           return std::ranges::all_of(planes, [&](const HalfSpace& plane) { return lies_behind(plane, side.start); });
         });
}

/// The one plane of the cutter that the box reaches across, in the box's coordinates.
std::optional<HalfSpace> only_plane_across(const Placed& cutter, const Box& box) {
  const std::vector<HalfSpace> planes = planes_of(*cutter.shape);
  if (planes.empty() || !is_convex(*cutter.shape, planes)) return std::nullopt;
  const Transform to_cutter = inverse(cutter.placement);
  std::optional<HalfSpace> across;
  for (const HalfSpace& plane : planes) {
    bool is_behind = true;
    for (unsigned which = 0; which < 8; ++which) is_behind &= lies_behind(plane, to_cutter.point(corner(box, which)));
    if (is_behind) continue;
    if (across) return std::nullopt;
    const Vec3 normal{dot(to_cutter.x_axis, plane.normal), dot(to_cutter.y_axis, plane.normal),
                      dot(to_cutter.z_axis, plane.normal)};
    across = {cutter.placement.point(plane.origin), normalized(normal)};
  }
  return across;
}

}  // namespace

std::optional<Placed> cut_ends(const Boolean& difference, SourceId source, const Context& context) {
  const Shape& shape = *difference.operands.front().shape;
  const auto* host = std::get_if<Extrusion>(&shape.node);
  if (host == nullptr || std::ranges::all_of(host->profile.regions, is_polygon)) return std::nullopt;
  const Box box = bounds(*host);
  double bottom = box.low.z;
  double top = box.high.z;
  std::vector<Placed> operands(1);
  for (const Placed& cutter : std::span(difference.operands).subspan(1)) {
    context.checkpoint();
    const std::optional<HalfSpace> plane = only_plane_across(cutter, box);
    const bool is_square = plane && norm(Vec2{plane->normal.x, plane->normal.y}) <= tolerance::kDirection;
    // A plane that may be flush with an end is left to the boolean.
    if (!is_square || plane->origin.z <= bottom + tolerance::kSkin || plane->origin.z >= top - tolerance::kSkin) {
      operands.push_back(cutter);
      continue;
    }
    (plane->normal.z > 0 ? bottom : top) = plane->origin.z;
    context.debug(cutter.shape->source, "The cutter takes a whole end off its host, which is made shorter.");
  }
  if (operands.size() == difference.operands.size()) return std::nullopt;

  const Vec3 start = host->offset * ((host->offset.z > 0 ? bottom : top) / host->offset.z);
  const Vec3 offset = host->offset * ((top - bottom) / std::abs(host->offset.z));
  const ShapePtr shorter = make_shape(Extrusion{host->profile, offset}, shape.source);
  if (operands.size() == 1) return Placed{shorter, translation(start)};
  for (Placed& cutter : operands) cutter.placement.origin -= start;
  operands[0] = {shorter};
  return Placed{make_shape(Boolean{Boolean::Operation::subtract, std::move(operands)}, source), translation(start)};
}

}  // namespace ifckernel::kernel
