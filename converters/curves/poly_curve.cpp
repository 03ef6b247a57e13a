#include "converters/curves/curve.hpp"
#include "converters/indices.hpp"
#include "converters/placements/axes.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::converters {
namespace {

/// Adds a piece whose parameter runs over the next unit.
void add_piece(ParametricCurve& curve, kernel::TrimmedCurve segment) {
  const auto from = static_cast<double>(curve.pieces.size());
  curve.pieces.push_back({std::move(segment), from, from + 1});
}

void add_lines(ParametricCurve& curve, std::span<const Vec3> points) {
  for (std::size_t i = 1; i < points.size(); ++i) add_piece(curve, {points[i - 1], points[i]});
}

/// Three points that rounding has put out of order along a line would give nearly all of a large circle.
kernel::TrimmedCurve read_arc(Reader& reader, Entity curve, std::span<const Vec3> points) {
  kernel::TrimmedCurve arc = kernel::arc_through(points[0], points[1], points[2]);
  const bool is_tiny =
      std::max(distance(points[0], points[1]), distance(points[1], points[2])) <= tolerance::kSegmentGap;
  if (!is_tiny || !arc.curve || arc.to <= kPi || length(arc) <= kTwoPi * tolerance::kSegmentGap) return arc;
  reader.warn(codes::kArcShortened, curve, "An arc ends where it starts, and was not taken for a whole circle.");
  return {points[0], points[2]};
}

/// Calls `receive` with the points of each segment, and whether it is an arc.
void for_each_segment(Reader& reader, Entity curve, const auto& receive) {
  const std::vector<Vec3> points = read_point_list(reader, curve[Attr::Points]);
  const Value segments = curve[Attr::Segments];
  if (!segments || segments.begin() == Value::end()) return receive(points, false);
  std::vector<Vec3> picked;
  for (const Value& segment : segments) {
    picked.clear();
    for (const Value& index : segment) picked.push_back(points[read_index(index, points.size())]);
    const bool is_arc = segment.is_typed("IfcArcIndex");
    if (is_arc && picked.size() != 3) fail(codes::kInvalidValue, segment, "has an arc without exactly three points");
    receive(picked, is_arc);
  }
}

ParametricCurve checked(ParametricCurve result, Entity curve) {
  if (result.pieces.empty()) fail(codes::kDegenerateGeometry, curve, "The curve has fewer than two points.");
  return result;
}

}  // namespace

std::vector<Vec3> read_curve_points(Reader& reader, Entity curve) {
  std::vector<Vec3> points;
  if (curve.is(Type::IfcPolyline)) {
    for (const Value& point : curve[Attr::Points]) points.push_back(read_point(reader, point));
  } else if (curve.is(Type::IfcIndexedPolyCurve)) {
    for_each_segment(reader, curve, [&](const std::vector<Vec3>& segment, bool /*is_arc*/) {
      const bool continues = !points.empty() && !segment.empty() && points.back() == segment.front();
      points.insert(points.end(), segment.begin() + (continues ? 1 : 0), segment.end());
    });
  } else {
    fail_unsupported(curve, "a list of points");
  }
  return points;
}

ParametricCurve read_polyline(Reader& reader, Entity curve) {
  const std::vector<Vec3> points = read_curve_points(reader, curve);
  ParametricCurve result;
  result.pieces.reserve(points.size());
  add_lines(result, points);
  return checked(std::move(result), curve);
}

ParametricCurve read_indexed_poly_curve(Reader& reader, Entity curve) {
  ParametricCurve result;
  for_each_segment(reader, curve, [&](const std::vector<Vec3>& segment, bool is_arc) {
    if (is_arc) {
      add_piece(result, read_arc(reader, curve, segment));
    } else {
      add_lines(result, segment);
    }
  });
  return checked(std::move(result), curve);
}

}  // namespace ifckernel::converters
