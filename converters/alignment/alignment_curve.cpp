// A horizontal segment is a line, an arc or a transition between two radii, laid at its own start point. Vertical
// segments are laws for the height over the distance in plan.

#include "converters/alignment/alignment_curve.hpp"

#include <algorithm>

#include "converters/alignment/transitions.hpp"
#include "converters/placements/axes.hpp"

namespace ifckernel::converters {
namespace {

using kernel::DirectrixPiece;
using kernel::LawPiece;
using kernel::LawValue;

/// Positive to the left. No radius means straight.
double read_curvature(const Reader& reader, const Value& radius, const Value& counter_clockwise) {
  const double size = std::abs(reader.length_or(radius, 0));
  if (size == 0) return 0;
  return counter_clockwise.boolean_or(true) ? 1 / size : -1 / size;
}

DirectrixPiece read_transition_segment(const Reader& reader, Entity segment, double length) {
  const double from = read_curvature(reader, segment[Attr::StartRadius], segment[Attr::IsStartRadiusCCW]);
  const double to = read_curvature(reader, segment[Attr::EndRadius], segment[Attr::IsEndRadiusCCW]);
  return transition_piece(from == to ? Transition::linear : read_transition(segment[Attr::TransitionCurveType]), from,
                          to, length);
}

LawPiece read_vertical_segment(const Reader& reader, Entity segment, double plan_start) {
  const double from = reader.length(segment[Attr::StartDistAlong]) - plan_start;
  const LawValue start{reader.length(segment[Attr::StartHeight]), segment[Attr::StartGradient].number()};
  const double bend = segment[Attr::IsConvex].boolean_or(false) ? -1 : 1;  // Convex is a crest.
  if (segment.is(Type::IfcAlignment2DVerSegParabolicArc))
    return parabolic_law(from, start, bend / reader.positive_length(segment[Attr::ParabolaConstant]));
  if (segment.is(Type::IfcAlignment2DVerSegCircularArc)) {
    const DirectrixPiece arc = kernel::spiral_piece({{bend / reader.positive_length(segment[Attr::Radius])}}, 0,
                                                    reader.length(segment[Attr::HorizontalLength]));
    return height_of(moved(arc, frame({from, start.value, 0}, {0, 0, 1}, {1, start.slope, 0})));
  }
  if (!segment.is(Type::IfcAlignment2DVerSegLine)) fail_unsupported(segment, "a segment of a gradient");
  return linear_law(from, start);
}

kernel::Law read_heights(const Reader& reader, Entity vertical, double plan_start) {
  kernel::Law heights;
  double end = 0;
  for (const Value& reference : vertical[Attr::Segments]) {
    const Entity segment = reference.entity(Type::IfcAlignment2DVerticalSegment);
    if (!heights.empty() && reader.length(segment[Attr::StartDistAlong]) - plan_start < heights.back().from) {
      fail(codes::kInvalidValue, segment, "The vertical segment starts before the one before it.");
    }
    heights.push_back(read_vertical_segment(reader, segment, plan_start));
    end = heights.back().from + std::abs(reader.length(segment[Attr::HorizontalLength]));
  }
  if (heights.empty()) fail(codes::kInvalidValue, vertical[Attr::Segments], "is empty");
  heights.push_back(linear_law(end, heights.back().at(end)));
  return heights;
}

}  // namespace

DirectrixPiece read_curve_segment_2d(Reader& reader, Entity segment) {
  const double length = reader.positive_length(segment[Attr::SegmentLength]);
  const double heading = reader.angle(segment[Attr::StartDirection]);
  const Transform start =
      frame(read_point(reader, segment[Attr::StartPoint]), {0, 0, 1}, {std::cos(heading), std::sin(heading), 0});
  if (segment.is(Type::IfcTransitionCurveSegment2D))
    return moved(read_transition_segment(reader, segment, length), start);
  return moved(kernel::spiral_piece({{read_curvature(reader, segment[Attr::Radius], segment[Attr::IsCCW])}}, 0, length),
               start);
}

kernel::Directrix read_alignment_curve(Reader& reader, Entity curve) {
  const Entity horizontal = curve[Attr::Horizontal].entity(Type::IfcAlignment2DHorizontal);
  kernel::Directrix plan;
  for (const Value& reference : horizontal[Attr::Segments]) {
    const Entity segment = reference.entity()[Attr::CurveGeometry].entity(Type::IfcCurveSegment2D);
    if (segment[Attr::SegmentLength].number() == 0) continue;
    DirectrixPiece piece = read_curve_segment_2d(reader, segment);
    plan.append(piece.to, std::move(piece.at));
  }
  if (plan.empty() || !curve[Attr::Vertical]) return plan;

  // Some files count the vertical segments from the horizontal's StartDistAlong, and some from zero.
  const Entity vertical = curve[Attr::Vertical].entity(Type::IfcAlignment2DVertical);
  const double plan_start = reader.length_or(horizontal[Attr::StartDistAlong], 0);
  const kernel::Law heights = read_heights(reader, vertical, 0);
  const bool counts_from_start = std::abs(heights[0].from - plan_start) < std::abs(heights[0].from);
  if (!counts_from_start) return with_heights(plan, heights);
  reader.context().debug(vertical.id(), "Its distances are taken to count from the StartDistAlong of {:g} m.",
                         plan_start);
  return with_heights(plan, read_heights(reader, vertical, plan_start));
}

}  // namespace ifckernel::converters
