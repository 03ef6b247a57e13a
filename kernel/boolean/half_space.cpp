// Replaces a half-space by a finite block or prism. Only the faces that the half-space itself has come near the host;
// all others keep clear of it.

#include "kernel/boolean/half_space.hpp"

#include <algorithm>
#include <array>

#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

/// The box as seen from `place`, with a margin so that no side of what is built from it is flush with it.
Box seen_from(const Transform& place, const Box& box) {
  return grown(transformed(box, inverse(place)),
               diagonal(box) * tolerance::kHalfSpaceMarginFraction + tolerance::kHalfSpaceMargin);
}

/// The block that stands for everything under z = 0 of `plane`.
std::optional<Placed> block_under(const Transform& plane, const Box& box) {
  if (transformed(box, inverse(plane)).low.z >= -tolerance::kPoint) return std::nullopt;
  const Box clip_box = seen_from(plane, box);
  const Vec3& low = clip_box.low;
  const Vec3& high = clip_box.high;
  const std::array<Vec3, 4> outline{{{low.x, low.y, 0}, {high.x, low.y, 0}, {high.x, high.y, 0}, {low.x, high.y, 0}}};
  Profile profile{{make_region(polyline(outline))}};
  const double top = std::min(0.0, high.z);
  return Placed{make_shape(Extrusion{std::move(profile), {0, 0, low.z - top}}), plane * translation({0, 0, top})};
}

}  // namespace

std::optional<Placed> bounded(const HalfSpace& half_space, const Transform& placement, const Box& box) {
  if (box.empty()) return std::nullopt;
  const Transform plane = placement * frame(half_space.origin, half_space.normal, {1, 0, 0});
  if (!half_space.boundary) return block_under(plane, box);
  if (!block_under(plane, box)) return std::nullopt;

  Box clip_box = seen_from(placement, box);
  Profile profile{{*half_space.boundary}};
  const bool level = norm(Vec2{half_space.normal.x, half_space.normal.y}) <= tolerance::kDirection;
  if (level && half_space.normal.z > 0) clip_box.high.z = std::min(clip_box.high.z, half_space.origin.z);
  if (level && half_space.normal.z < 0) clip_box.low.z = std::max(clip_box.low.z, half_space.origin.z);
  Placed prism{make_shape(Extrusion{std::move(profile), {0, 0, clip_box.high.z - clip_box.low.z}}),
               placement * translation({0, 0, clip_box.low.z})};
  if (level) return prism;
  return Placed{make_shape(Boolean{Boolean::Operation::intersect, {std::move(prism), *block_under(plane, box)}})};
}

}  // namespace ifckernel::kernel
