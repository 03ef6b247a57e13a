#include "kernel/shape/shape_bounds.hpp"

#include <algorithm>

#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"

namespace ifckernel::kernel {
namespace {

/// Holds all that the box passes on a full turn about an axis.
Box revolved(const Box& box, const Vec3& origin, const Vec3& axis) {
  Box result;
  for (unsigned which = 0; which < 8 && !box.empty(); ++which) {
    const Vec3 point = corner(box, which);
    const Vec3 arm = rejection(point - origin, axis);
    const Vec3 reach =
        Vec3{std::hypot(axis.y, axis.z), std::hypot(axis.z, axis.x), std::hypot(axis.x, axis.y)} * norm(arm);
    extend(result, Box{point - arm - reach, point - arm + reach});
  }
  return result;
}

struct NodeBounds {
  std::optional<Box> operator()(const Polyhedron& polyhedron) const { return bounds(polyhedron); }
  std::optional<Box> operator()(const Extrusion& extrusion) const { return bounds(extrusion); }
  std::optional<Box> operator()(const HalfSpace& /*half_space*/) const { return std::nullopt; }

  std::optional<Box> operator()(const Revolution& revolution) const {
    return revolved(bounds(revolution.profile), revolution.origin, revolution.axis);
  }

  /// A face that is ruled lies within the box of its edges.
  std::optional<Box> operator()(const Brep& brep) const {
    const auto is_ruled = [](const BrepFace& face) {
      return std::holds_alternative<Plane>(*face.surface) || std::holds_alternative<Cylinder>(*face.surface) ||
             std::holds_alternative<ExtrudedSurface>(*face.surface);
    };
    if (!std::ranges::all_of(brep.shells, [&](const auto& shell) { return std::ranges::all_of(shell, is_ruled); })) {
      return std::nullopt;
    }
    Box box;
    for (const BrepEdge& edge : brep.edges) extend(box, bounds(Path{edge.segment}));
    return box;
  }

  std::optional<Box> operator()(const Sweep& sweep) const {
    Box box;
    for (const SweepLeg& leg : sweep.legs) {
      if (leg.course == SweepLeg::Course::free) return std::nullopt;
      const Box first = transformed(bounds(*leg.first), leg.frame(0));
      extend(box, leg.course == SweepLeg::Course::circular ? revolved(first, leg.axis_origin, leg.axis) : first);
      extend(box, transformed(bounds(*leg.last), leg.frame(1)));
    }
    return box;
  }

  std::optional<Box> operator()(const Boolean& boolean) const {
    if (boolean.operation != Boolean::Operation::unite) return bounds(boolean.operands.front());
    Box box;
    for (const Placed& operand : boolean.operands) {
      const std::optional<Box> part = bounds(operand);
      if (!part) return std::nullopt;
      extend(box, *part);
    }
    return box;
  }
};

}  // namespace

Box bounds(const Extrusion& extrusion) {
  Box box = bounds(extrusion.profile);
  if (!box.empty()) extend(box, Box{box.low + extrusion.offset, box.high + extrusion.offset});
  return box;
}

std::optional<Box> bounds(const Placed& placed) {
  const std::optional<Box> box = std::visit(NodeBounds{}, placed.shape->node);
  return box ? std::optional(transformed(*box, placed.placement)) : std::nullopt;
}

bool is_unbounded(const Placed& placed) {
  const auto* boolean = std::get_if<Boolean>(&placed.shape->node);
  if (boolean == nullptr) return std::holds_alternative<HalfSpace>(placed.shape->node);
  return boolean->operation == Boolean::Operation::unite ? std::ranges::any_of(boolean->operands, is_unbounded)
                                                         : is_unbounded(boolean->operands.front());
}

}  // namespace ifckernel::kernel
