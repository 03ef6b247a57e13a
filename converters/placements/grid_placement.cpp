// A grid placement lies where two grid axes cross, once each is offset. Every pair of their pieces is intersected from
// a few initial guesses, and the intersection that lies least beyond the pieces' ends is taken.

#include "converters/placements/grid_placement.hpp"

#include <algorithm>

#include "converters/curves/curve.hpp"
#include "converters/curves/offset_curve.hpp"
#include "converters/placements/axes.hpp"
#include "converters/source_model.hpp"

namespace ifckernel::converters {
namespace {

constexpr Vec3 kUp{0, 0, 1};

ParametricCurve read_grid_axis(Reader& reader, const Value& reference, double offset) {
  const Entity axis = reference.entity(Type::IfcGridAxis);
  const ParametricCurve curve = read_curve(reader, axis[Attr::AxisCurve]);
  return offset_curve(curve, axis[Attr::SameSense].boolean_or(true) ? offset : -offset, kUp);
}

/// Where two axes cross, or else their extensions: grid lines are often drawn short.
/// The derivative is the first axis's.
std::optional<kernel::CurvePoint> crossing(const Reader& reader, const ParametricCurve& a, const ParametricCurve& b) {
  const auto overshoot = [](const kernel::TrimmedCurve& segment, double fraction) {
    return std::max({0.0, -fraction, fraction - 1}) * kernel::length(segment);
  };
  std::optional<kernel::CurvePoint> best;
  double least = Box::kFar;
  for (const CurvePiece& first : a.pieces) {
    reader.context().checkpoint();
    for (const CurvePiece& second : b.pieces) {
      for (const double guess : {0.5, 0.125, 0.875}) {
        const auto fractions = intersect(first.segment, second.segment, {guess, guess});
        if (!fractions) continue;
        const double miss = overshoot(first.segment, fractions->x) + overshoot(second.segment, fractions->y);
        if (miss < least) best = kernel::evaluate(first.segment, fractions->x);
        least = std::min(least, miss);
      }
    }
  }
  return best;
}

/// The crossing, and the direction of the first axis there.
kernel::CurvePoint read_intersection(Reader& reader, const Value& reference) {
  const Entity intersection = reference.entity(Type::IfcVirtualGridIntersection);
  const Value distances = intersection[Attr::OffsetDistances];
  const Vec3 offsets = distances ? read_coordinates(reader, distances) : Vec3{};
  std::vector<ParametricCurve> axes;
  for (const Value& axis : intersection[Attr::IntersectingAxes]) {
    axes.push_back(read_grid_axis(reader, axis, axes.empty() ? offsets.x : offsets.y));
  }
  const auto point = axes.size() == 2 ? crossing(reader, axes[0], axes[1]) : std::nullopt;
  if (!point) fail(codes::kDegenerateGeometry, intersection, "It does not have two grid axes that cross.");
  const Entity first_axis = (*intersection[Attr::IntersectingAxes].begin()).entity();
  return {point->position + kUp * offsets.z,
          first_axis[Attr::SameSense].boolean_or(true) ? point->derivative : -point->derivative};
}

}  // namespace

Entity grid_of(const Reader& reader, Entity placement) {
  const Entity location = placement[Attr::PlacementLocation].entity(Type::IfcVirtualGridIntersection);
  for (const Value& axis : location[Attr::IntersectingAxes]) {
    if (const Entity grid = reader.model().relations.grids.first(axis.entity())) return grid;
  }
  return {};
}

Transform read_grid_placement(Reader& reader, Entity placement) {
  const auto [origin, tangent] = read_intersection(reader, placement[Attr::PlacementLocation]);
  const Value heading = placement[Attr::PlacementRefDirection];
  if (!heading) return frame(origin, kUp, tangent);
  const bool is_direction = heading.entity().is(Type::IfcDirection);
  return frame(origin, kUp,
               is_direction ? read_direction(heading) : read_intersection(reader, heading).position - origin);
}

}  // namespace ifckernel::converters
