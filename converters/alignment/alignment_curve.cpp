// Each kind of transition curve is a law for the curvature over the length, from that of the start radius to that of
// the end radius: linear for the clothoid, cubic for Bloss's curve, two parabolas for Helmert's, and the sine and
// cosine curves. Only the cubic parabola is given by its coordinates. Vertical segments are laws for the height over
// the distance in plan.

#include "converters/alignment/alignment_curve.hpp"

#include <algorithm>

#include "converters/alignment/curve_segment.hpp"
#include "converters/placements/axes.hpp"

namespace ifckernel::converters {
namespace {

using kernel::DirectrixPiece;
using kernel::LawPiece;
using kernel::LawValue;
using kernel::Spiral;

/// Positive to the left. No radius means straight.
double read_curvature(const Reader& reader, const Value& radius, const Value& counter_clockwise) {
  const double size = std::abs(reader.length_or(radius, 0));
  if (size == 0) return 0;
  return counter_clockwise.boolean_or(true) ? 1 / size : -1 / size;
}

/// Two parabolas of curvature that meet half-way.
DirectrixPiece helmert_piece(double from, double change, double length) {
  const double rate = 2 * change / (length * length);
  const DirectrixPiece first = kernel::spiral_piece({{from, 0, rate}}, 0, length / 2);
  const kernel::Station middle = first.at(length / 2);
  const DirectrixPiece second = moved(kernel::spiral_piece({{from + change, 0, -rate}}, -length / 2, length / 2),
                                      frame(middle.position, {0, 0, 1}, middle.velocity));
  return {0, length, [=](double s) { return s <= length / 2 ? first.at(s) : second.at(s - length / 2); }};
}

DirectrixPiece read_transition(const Reader& reader, Entity segment, double length) {
  const double from = read_curvature(reader, segment[Attr::StartRadius], segment[Attr::IsStartRadiusCCW]);
  const double change = read_curvature(reader, segment[Attr::EndRadius], segment[Attr::IsEndRadiusCCW]) - from;
  const Value type = segment[Attr::TransitionCurveType];
  Spiral spiral{{from}, 0, 0, length};
  if (change == 0 || type.is("CLOTHOIDCURVE")) {
    spiral.polynomial[1] = change / length;
  } else if (type.is("BLOSSCURVE")) {
    spiral.polynomial = {from, 0, 3 * change / (length * length), -2 * change / (length * length * length)};
  } else if (type.is("COSINECURVE")) {
    spiral.polynomial[0] += change / 2;
    spiral.cosine = -change / 2;
  } else if (type.is("SINECURVE")) {
    spiral.polynomial[1] = change / length;
    spiral.sine = -change / kTwoPi;
  } else if (type.is("BIQUADRATICPARABOLA")) {
    return helmert_piece(from, change, length);
  } else if (type.is("CUBICPARABOLA")) {
    return polynomial_piece({{}, {1, 0, 0}, {}, {0, change / (6 * length), 0}}, from * length / change, length);
  } else {
    fail(codes::kInvalidValue, type, "is no kind of transition curve");
  }
  return spiral_piece(spiral, 0, length);
}

LawPiece read_vertical_segment(const Reader& reader, Entity segment, double plan_start) {
  const double from = reader.length(segment[Attr::StartDistAlong]) - plan_start;
  const LawValue start{reader.length(segment[Attr::StartHeight]), segment[Attr::StartGradient].number()};
  const double bend = segment[Attr::IsConvex].boolean_or(false) ? -1 : 1;  // Convex is a crest.
  if (segment.is(Type::IfcAlignment2DVerSegParabolicArc)) {
    const double rate = bend / reader.positive_length(segment[Attr::ParabolaConstant]);
    return {from, [=](double distance) {
              const double x = distance - from;
              return LawValue{start.value + (start.slope + rate * x / 2) * x, start.slope + rate * x};
            }};
  }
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
  if (segment.is(Type::IfcTransitionCurveSegment2D)) return moved(read_transition(reader, segment, length), start);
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
