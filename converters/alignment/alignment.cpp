// Reads any curve as a directrix. A layout is built in layers, each over its base curve: the horizontal alignment, then
// heights, then cant or offsets. Distances along all of them stay those of the horizontal alignment. Where plain
// geometry is wanted, each piece becomes a line or an arc if it is one, and else a fitted B-spline.

#include "converters/alignment/alignment.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "converters/alignment/alignment_curve.hpp"
#include "converters/alignment/segment_layouts.hpp"
#include "converters/caches.hpp"
#include "converters/curves/curve.hpp"
#include "converters/curves/fitted_curve.hpp"
#include "converters/source_model.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/reading.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Directrix;
using kernel::Law;

/// Linear from value to value, and constant before the first and after the last.
Law piecewise_linear(const std::vector<LinearPosition>& positions, double LinearPosition::*offset) {
  Law law{kernel::linear_law(positions[0].distance, {positions[0].*offset, 0})};
  for (std::size_t i = 0; i < positions.size(); ++i) {
    const LinearPosition& here = positions[i];
    const LinearPosition& next = positions[std::min(i + 1, positions.size() - 1)];
    const double run = next.distance - here.distance;
    law.push_back(kernel::linear_law(
        here.distance, {here.*offset, run > tolerance::kPoint ? (next.*offset - here.*offset) / run : 0}));
  }
  return law;
}

Alignment read_offset_curve(Reader& reader, Entity curve) {
  auto basis = std::make_shared<const Alignment>(
      read_uncached_alignment(reader, curve[Attr::BasisCurve].entity(Type::IfcCurve)));
  std::vector<LinearPosition> positions;
  for (const Value& value : curve[Attr::OffsetValues])
    positions.push_back(read_linear_position(reader, value.entity(), *basis));
  if (positions.empty()) fail(codes::kInvalidValue, curve[Attr::OffsetValues], "is empty");
  if (std::ranges::any_of(positions, [](const LinearPosition& position) { return position.longitudinal != 0; }))
    reader.warn(codes::kAttributeIgnored, curve, "An offset has an OffsetLongitudinal, which was not applied.");
  std::ranges::stable_sort(positions, {}, &LinearPosition::distance);
  Directrix directrix = with_offsets(basis->directrix(), piecewise_linear(positions, &LinearPosition::lateral),
                                     piecewise_linear(positions, &LinearPosition::vertical), positions[0].plumb);
  return Alignment(std::move(directrix), std::move(basis), true);
}

Directrix read_layout(Reader& reader, Entity curve, const Alignment* base) {
  if (curve.is(Type::IfcAlignmentCurve)) return read_alignment_curve(reader, curve);
  if (curve.is(Type::IfcCurveSegment2D)) {
    Directrix single;
    single.append(read_curve_segment_2d(reader, curve));
    return single;
  }
  if (base == nullptr) return read_segment_chain(reader, curve);
  return curve.is(Type::IfcGradientCurve) ? read_gradient(reader, curve, base->directrix())
                                          : read_cant(reader, curve, base->directrix());
}

Alignment read_any(Reader& reader, Entity curve) {
  if (!is_layout(curve)) return Alignment(read_curve(reader, curve));
  const Reader::Visit visit = reader.visit(curve);
  if (curve.is(Type::IfcOffsetCurveByDistances)) return read_offset_curve(reader, curve);
  std::shared_ptr<const Alignment> base;
  if (const Value below = curve[Attr::BaseCurve])
    base = std::make_shared<const Alignment>(read_uncached_alignment(reader, below.entity(Type::IfcCurve)));
  Directrix directrix = read_layout(reader, curve, base.get());
  report_gaps(reader, curve, directrix);
  return Alignment(std::move(directrix), std::move(base));
}

/// From the start of its pieces. Beyond their ends, the parameter keeps its pace.
double length_to(const ParametricCurve& curve, double parameter) {
  const double range = curve.last() - curve.first();
  if (curve.extent == ParametricCurve::Extent::periodic &&
      (parameter < 0 || parameter > range * (1 + tolerance::kRoundedParameter)))
    parameter -= range * std::floor(parameter / range);
  double distance = 0;
  for (const CurvePiece& piece : curve.pieces) {
    const double fraction = (parameter - piece.from) / (piece.to - piece.from);
    if (fraction > 0 && fraction < 1) return distance + length(subcurve(piece.segment, 0, fraction));
    if (fraction <= 0 || &piece == &curve.pieces.back()) return distance + fraction * length(piece.segment);
    distance += length(piece.segment);
  }
  return distance;
}

/// A line is followed one way only, as a directrix goes straight on anyway. Any other curve without ends counts its
/// distances from its parameter 0.
Directrix directrix_of(const ParametricCurve& curve) {
  if (curve.extent == ParametricCurve::Extent::endless)
    return Directrix(to_path(trimmed(curve, 0, curve.last() * tolerance::kEndlessLine, true)));
  Directrix whole(to_path(curve));
  if (!curve.is_endless()) return whole;
  Directrix shifted;
  const double behind = length_to(curve, 0);
  for (const auto& [from, to, at] : whole.pieces())
    shifted.append(
        {from - behind, to - behind, [own = at, behind](double distance) { return own(distance + behind); }});
  return shifted;
}

}  // namespace

Alignment::Alignment(ParametricCurve curve) : curve_(std::move(curve)), directrix_(directrix_of(*curve_)) {}

Alignment::Alignment(Directrix directrix, std::shared_ptr<const Alignment> base, bool is_offset)
    : directrix_(std::move(directrix)), base_(std::move(base)), is_offset_(is_offset) {}

double Alignment::distance_of(const Reader& reader, const Value& measure) const {
  if (base_) return base_->distance_of(reader, measure);
  if (!curve_ || !measure.is_typed("IfcParameterValue")) return reader.length(measure);
  return directrix_.first() + length_to(*curve_, measure.number());
}

double Alignment::distance_at_length(double length, bool in_plan) const {
  if (is_offset_) return base_->distance_at_length(length, in_plan);
  const bool distances_are_in_plan = !curve_;
  if (in_plan == distances_are_in_plan) return length;
  const auto make_table = [&] { return kernel::ArcLengthTable(directrix_, in_plan); };
  return (*tables_)[in_plan ? 1 : 0].get(make_table)->distance_at(length);
}

Alignment read_uncached_alignment(Reader& reader, Entity curve) {
  Alignment alignment = read_any(reader, curve);
  if (alignment.directrix().empty() || !std::isfinite(alignment.directrix().last())) {
    fail(codes::kDegenerateGeometry, curve, "The curve has no length.");
  }
  return alignment;
}

void report_gaps(Reader& reader, Entity curve, const Directrix& directrix) {
  double widest = 0;
  for (std::size_t i = 1; i < directrix.pieces().size(); ++i) {
    const kernel::DirectrixPiece& next = directrix.pieces()[i];
    widest = std::max(widest, distance(directrix.pieces()[i - 1].at(next.from).position, next.at(next.from).position));
  }
  if (widest > tolerance::kAlignmentGap) {
    reader.warn(codes::kAlignmentGap, curve, fmt::format("Its segments miss each other by up to {:.3g} m.", widest));
  }
}

bool is_layout(Entity curve) {
  constexpr std::array kLayouts{Type::IfcGradientCurve, Type::IfcSegmentedReferenceCurve,
                                Type::IfcOffsetCurveByDistances, Type::IfcAlignmentCurve, Type::IfcCurveSegment2D};
  if (std::ranges::any_of(kLayouts, [&](Type type) { return curve.is(type); })) return true;
  if (!curve.is(Type::IfcCompositeCurve)) return false;
  const Value segments = curve[Attr::Segments];
  for (const Value& segment : segments) {
    if (!segment.entity().is(Type::IfcCurveSegment)) return false;
  }
  return segments.begin() != Value::end();
}

std::shared_ptr<const Alignment> read_alignment(Reader& reader, Entity curve) {
  return reader.model().caches->alignments.get(reader, curve, true, read_uncached_alignment);
}

ParametricCurve as_plain_curve(const Reader& reader, const Directrix& directrix) {
  ParametricCurve result;
  for (const kernel::DirectrixPiece& piece : directrix.pieces()) {
    reader.context().checkpoint();
    const auto point = [&](double fraction) { return piece.at(std::lerp(piece.from, piece.to, fraction)).position; };
    result.pieces.push_back(
        {simplest_segment(point), piece.from / reader.units().length, piece.to / reader.units().length});
  }
  return result;
}

ParametricCurve read_layout_as_curve(Reader& reader, Entity curve) {
  return as_plain_curve(reader, read_uncached_alignment(reader, curve).directrix());
}

Vec3 LinearPosition::offset_at(const kernel::Station& station) const {
  return station.left() * lateral + (plumb ? Vec3{0, 0, 1} : station.up) * vertical + station.tangent() * longitudinal;
}

LinearPosition read_linear_position(const Reader& reader, Entity expression, const Alignment& along) {
  const Value distance = expression[Attr::DistanceAlong];
  const bool is_before_ifc4x3 = expression.is(Type::IfcDistanceExpression);
  return {is_before_ifc4x3
              ? along.distance_at_length(reader.length(distance), expression[Attr::AlongHorizontal].boolean_or(false))
              : along.distance_of(reader, distance),
          reader.length_or(expression[Attr::OffsetLateral], 0), reader.length_or(expression[Attr::OffsetVertical], 0),
          reader.length_or(expression[Attr::OffsetLongitudinal], 0), is_before_ifc4x3};
}

}  // namespace ifckernel::converters
