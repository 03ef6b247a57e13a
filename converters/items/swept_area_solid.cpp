#include "converters/items/swept_area_solid.hpp"

#include "converters/items/boolean_result.hpp"
#include "converters/items/items.hpp"
#include "converters/placements/axes.hpp"
#include "converters/profiles/profile.hpp"
#include "converters/profiles/split_profile.hpp"
#include "kernel/sweep/onto_axis.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::converters {
namespace {

/// The specification forbids a profile across the axis, yet files make spheres so. Each side is revolved on its own.
Shapes revolve_both_sides(const kernel::Revolution& whole, Entity item, const Transform& position) {
  const auto& [profile, origin, axis, angle] = whole;
  const auto side = [&](const Vec3& direction, double side_angle) {
    return place(kernel::Revolution{left_of(whole.profile, whole.origin, direction), whole.origin, whole.axis,
                                    side_angle},
                 item, position)
        .front();
  };
  if (angle < kPi - tolerance::kFullTurn) return {side(axis, angle), side(-axis, angle)};
  if (is_symmetric(profile, origin, axis)) return {side(axis, kTwoPi)};
  return {combine(kernel::Boolean::Operation::unite, side(axis, angle), Shapes{side(-axis, angle)}, item.id())};
}

}  // namespace

Vec3 read_extrusion_offset(Reader& reader, Entity item) {
  const Vec3 offset = read_direction(item[Attr::ExtrudedDirection]) * reader.length(item[Attr::Depth]);
  if (std::abs(offset.z) < tolerance::kPoint) {
    fail(codes::kDegenerateGeometry, item, "The extrusion has no depth, or runs within the plane of its profile.");
  }
  return offset;
}

bool lies_in_profile_plane(const Axis& axis) {
  return std::abs(axis.direction.z) <= tolerance::kAxisTilt && std::abs(axis.origin.z) <= tolerance::kOffPlane;
}

kernel::Revolution make_revolution(Entity item, kernel::Profile profile, const Axis& axis, double angle) {
  if (!lies_in_profile_plane(axis)) {
    fail(codes::kInvalidValue, item, "The axis does not lie in the plane of the profile.");
  }
  if (std::abs(angle) < tolerance::kDirection) fail(codes::kDegenerateGeometry, item, "The angle is zero.");
  const Vec3 direction = normalized({axis.direction.x, axis.direction.y, 0});
  return {std::move(profile),
          {axis.origin.x, axis.origin.y, 0},
          angle > 0 ? direction : -direction,
          std::abs(angle) > kTwoPi - tolerance::kFullTurn ? kTwoPi : std::abs(angle)};
}

Shapes convert_extruded_area_solid(Reader& reader, Entity item) {
  kernel::Extrusion extrusion{read_profile(reader, item[Attr::SweptArea]), read_extrusion_offset(reader, item)};
  return place(std::move(extrusion), item, read_optional_axes(reader, item[Attr::Position]));
}

Shapes convert_revolved_area_solid(Reader& reader, Entity item) {
  kernel::Profile profile = read_profile(reader, item[Attr::SweptArea]);
  const Axis axis = read_axis(reader, item[Attr::Axis]);
  kernel::Revolution revolution = make_revolution(item, std::move(profile), axis, reader.angle(item[Attr::Angle]));
  const Transform position = read_optional_axes(reader, item[Attr::Position]);
  if (snap_onto_axis(revolution) > tolerance::kPoint)
    reader.warn(codes::kProfileCrossesAxis, item, "The profile reaches a hair across the axis, and was ended on it.");
  if (!straddles(revolution.profile, revolution.origin, revolution.axis))
    return place(std::move(revolution), item, position);
  reader.warn(codes::kProfileCrossesAxis, item, "The profile crosses the axis; each side of it was revolved.");
  return revolve_both_sides(revolution, item, position);
}

}  // namespace ifckernel::converters
