// Replaces a half-space by a finite block or prism. Only the faces that the half-space itself has come near the host;
// all others keep clear of it.

#include "kernel/boolean/half_space.hpp"

#include <algorithm>
#include <array>

#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/shape/shape_bounds.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

/// The box as seen from `place`, with a margin so that no side of what is built from it is flush with it.
Box seen_from(const Transform& place, const Box& box) {
  return grown(transformed(box, inverse(place)),
               diagonal(box) * tolerance::kHalfSpaceMarginFraction + tolerance::kHalfSpaceMargin);
}

Region plan_of(const Box& box) {
  const auto& [low, high] = box;
  const std::array<Vec3, 4> outline{{{low.x, low.y, 0}, {high.x, low.y, 0}, {high.x, high.y, 0}, {low.x, high.y, 0}}};
  return make_region(polyline(outline));
}

/// The block that stands for everything under z = 0 of `plane`.
std::optional<Placed> block_under(const Transform& plane, const Box& box) {
  if (transformed(box, inverse(plane)).low.z >= -tolerance::kPoint) return std::nullopt;
  const Box clip_box = seen_from(plane, box);
  const Vec3& low = clip_box.low;
  const Vec3& high = clip_box.high;
  Profile profile{{plan_of(clip_box)}};
  const double top = std::min(0.0, high.z);
  return Placed{make_shape(Extrusion{std::move(profile), {0, 0, low.z - top}}), plane * translation({0, 0, top})};
}

/// Over the boundary, or without one over the box's whole plan, from the box's bottom to its top.
Placed prism_in(const Box& clip_box, const std::optional<Region>& boundary, const Transform& placement) {
  return {make_shape(Extrusion{{{boundary ? *boundary : plan_of(clip_box)}}, {0, 0, clip_box.high.z - clip_box.low.z}}),
          placement * translation({0, 0, clip_box.low.z})};
}

std::optional<Placed> bounded_half_space(const HalfSpace& half_space, const Transform& placement, const Box& box) {
  if (half_space.normal == Vec3{}) return prism_in(seen_from(placement, box), half_space.boundary, placement);
  const Transform plane = placement * frame(half_space.origin, half_space.normal, {1, 0, 0});
  if (!half_space.boundary) return block_under(plane, box);
  if (!block_under(plane, box)) return std::nullopt;

  Box clip_box = seen_from(placement, box);
  const bool level = norm(Vec2{half_space.normal.x, half_space.normal.y}) <= tolerance::kDirection;
  if (level && half_space.normal.z > 0) clip_box.high.z = std::min(clip_box.high.z, half_space.origin.z);
  if (level && half_space.normal.z < 0) clip_box.low.z = std::max(clip_box.low.z, half_space.origin.z);
  Placed prism = prism_in(clip_box, half_space.boundary, placement);
  if (level) return prism;
  return Placed{make_shape(Boolean{Boolean::Operation::intersect, {std::move(prism), *block_under(plane, box)}})};
}

}  // namespace

std::optional<Placed> bounded(const Placed& placed, const Box& box) {
  if (!is_unbounded(placed)) return placed;
  if (box.empty()) return std::nullopt;
  const auto* boolean = std::get_if<Boolean>(&placed.shape->node);
  if (boolean == nullptr) return bounded_half_space(std::get<HalfSpace>(placed.shape->node), placed.placement, box);
  Boolean finite{boolean->operation, {}};
  for (const Placed& operand : boolean->operands) {
    const Placed own{operand.shape, placed.placement * operand.placement};
    // The other operands of a difference or an intersection get their bounds from the first, when it is built.
    const bool needs_bounds = finite.operation == Boolean::Operation::unite || finite.operands.empty();
    if (const std::optional<Placed> part = needs_bounds ? bounded(own, box) : own) {
      finite.operands.push_back(*part);
    } else if (finite.operation != Boolean::Operation::unite) {
      return std::nullopt;
    }
  }
  if (finite.operands.size() > 1) return Placed{make_shape(std::move(finite), placed.shape->source)};
  return finite.operands.empty() ? std::nullopt : std::optional(finite.operands.front());
}

}  // namespace ifckernel::kernel
