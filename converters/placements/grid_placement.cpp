// A grid placement lies where two grid axes cross, once each is offset. Every pair of their pieces is intersected from
// a guess in each of their simple parts, and the intersection that lies least beyond the pieces' ends is taken.

#include "converters/placements/grid_placement.hpp"

#include <algorithm>

#include "converters/curves/curve.hpp"
#include "converters/curves/offset_curve.hpp"
#include "converters/placements/axes.hpp"
#include "converters/source_model.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::converters {
namespace {

constexpr Vec3 kUp{0, 0, 1};

ParametricCurve read_grid_axis(Reader& reader, const Value& reference, double offset) {
  const Entity axis = reference.entity(Type::IfcGridAxis);
  const ParametricCurve curve = read_curve(reader, axis[Attr::AxisCurve]);
  return offset_curve(curve, axis[Attr::SameSense].boolean_or(true) ? offset : -offset, kUp);
}

/// The middles of the simple parts of a segment.
std::vector<double> guesses_on(const kernel::TrimmedCurve& segment) {
  std::vector<double> guesses = breakpoints(segment);
  for (std::size_t i = 1; i < guesses.size(); ++i) guesses[i - 1] = (guesses[i - 1] + guesses[i]) / 2;
  guesses.pop_back();
  return guesses;
}

/// Where two axes cross, or else their extensions: grid lines are often drawn short. A line without ends reaches
/// everywhere, and of its crossings, that nearest to its point is taken. The derivative is the first axis's.
std::optional<kernel::CurvePoint> crossing(const Reader& reader, const ParametricCurve& a, const ParametricCurve& b) {
  std::optional<kernel::CurvePoint> best;
  std::pair<double, double> least{Box::kFar, Box::kFar};
  const auto consider = [&](const kernel::TrimmedCurve& first, const kernel::TrimmedCurve& second, const Vec2& guess) {
    const std::optional<Vec2> fractions = intersect(first, second, guess);
    if (!fractions) return;
    const kernel::CurvePoint point = evaluate(first, fractions->x);
    std::pair<double, double> miss;  // Beyond the ends of what has them, and beyond the pieces of lines.
    for (const auto& [curve, segment] : {std::pair{&a, &first}, {&b, &second}}) {
      const double beyond = distance(evaluate(*segment, project(*segment, point.position)).position, point.position);
      if (beyond > tolerance::kCurveGap)
        (curve->extent == ParametricCurve::Extent::endless ? miss.second : miss.first) += beyond;
    }
    if (miss < least) best = point;
    least = std::min(least, miss);
  };
  for (const CurvePiece& first : a.pieces) {
    for (const double along_first : guesses_on(first.segment)) {
      reader.context().checkpoint();
      for (const CurvePiece& second : b.pieces) {
        for (const double along_second : guesses_on(second.segment))
          consider(first.segment, second.segment, {along_first, along_second});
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
