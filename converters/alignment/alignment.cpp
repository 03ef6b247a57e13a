#include "converters/alignment/alignment.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "converters/alignment/alignment_curve.hpp"
#include "converters/alignment/segment_layouts.hpp"
#include "converters/caches.hpp"
#include "converters/curves/curve.hpp"
#include "converters/source_model.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Directrix;
using kernel::Grading;

Alignment read_uncached(Reader& reader, Entity curve);

/// Straight from value to value, and level before the first and after the last.
Grading through(const std::vector<LinearPosition>& positions, double LinearPosition::*offset) {
  Grading grading{kernel::linear_grade(positions[0].distance, {positions[0].*offset, 0})};
  for (std::size_t i = 0; i < positions.size(); ++i) {
    const LinearPosition& here = positions[i];
    const LinearPosition& next = positions[std::min(i + 1, positions.size() - 1)];
    const double run = next.distance - here.distance;
    grading.push_back(kernel::linear_grade(
        here.distance, {here.*offset, run > tolerance::kPoint ? (next.*offset - here.*offset) / run : 0}));
  }
  return grading;
}

Alignment read_offset_curve(Reader& reader, Entity curve) {
  auto basis = std::make_shared<const Alignment>(read_uncached(reader, curve[Attr::BasisCurve].entity(Type::IfcCurve)));
  std::vector<LinearPosition> positions;
  for (const Value& value : curve[Attr::OffsetValues])
    positions.push_back(read_linear_position(reader, value.entity(), *basis));
  if (positions.empty()) fail(codes::kInvalidValue, curve[Attr::OffsetValues], "is empty");
  std::ranges::stable_sort(positions, {}, &LinearPosition::distance);
  Directrix directrix = with_offsets(basis->directrix(), through(positions, &LinearPosition::lateral),
                                     through(positions, &LinearPosition::vertical), positions[0].plumb);
  return Alignment(std::move(directrix), std::move(basis));
}

void report_gaps(Reader& reader, Entity curve, const Directrix& directrix) {
  double widest = 0;
  for (std::size_t i = 1; i < directrix.stretches().size(); ++i) {
    const kernel::Stretch& next = directrix.stretches()[i];
    widest =
        std::max(widest, distance(directrix.stretches()[i - 1].at(next.from).position, next.at(next.from).position));
  }
  if (widest > tolerance::kAlignmentGap) {
    reader.warn(codes::kAlignmentGap, curve, fmt::format("Its segments miss each other by up to {:.3g} m.", widest));
  }
}

Directrix read_layout(Reader& reader, Entity curve) {
  if (curve.is(Type::IfcAlignmentCurve)) return read_alignment_curve(reader, curve);
  if (curve.is(Type::IfcCurveSegment2D)) {
    Directrix single;
    single.append(read_curve_segment_2d(reader, curve));
    return single;
  }
  if (!curve[Attr::BaseCurve]) return read_segment_chain(reader, curve);
  const Alignment base = read_uncached(reader, curve[Attr::BaseCurve].entity(Type::IfcCurve));
  return curve.is(Type::IfcGradientCurve) ? read_gradient(reader, curve, base.directrix())
                                          : read_cant(reader, curve, base.directrix());
}

Alignment read_any(Reader& reader, Entity curve) {
  if (!is_layout(curve)) {
    ParametricCurve plain = read_curve(reader, curve);
    if (plain.extent == ParametricCurve::Extent::endless) {
      // Far enough for any distance along a line.
      constexpr double kEndless = 1e6;
      plain = trimmed(plain, 0, plain.last() * kEndless, true);
    }
    return Alignment(std::move(plain));
  }
  const Reader::Visit visit = reader.visit(curve);
  if (curve.is(Type::IfcOffsetCurveByDistances)) return read_offset_curve(reader, curve);
  Directrix directrix = read_layout(reader, curve);
  report_gaps(reader, curve, directrix);
  return Alignment(std::move(directrix));
}

Alignment read_uncached(Reader& reader, Entity curve) {
  Alignment alignment = read_any(reader, curve);
  if (alignment.directrix().empty() || !std::isfinite(alignment.directrix().last())) {
    fail(codes::kDegenerateGeometry, curve, "The curve has no length.");
  }
  return alignment;
}

}  // namespace

Alignment::Alignment(ParametricCurve curve) : curve_(std::move(curve)), directrix_(to_path(*curve_)) {}

Alignment::Alignment(Directrix directrix, std::shared_ptr<const Alignment> basis)
    : directrix_(std::move(directrix)), basis_(std::move(basis)) {}

double Alignment::distance_of(const Reader& reader, const Value& measure) const {
  if (basis_) return basis_->distance_of(reader, measure);
  if (!curve_ || !measure.is_typed("IfcParameterValue")) return reader.length(measure);
  const double parameter = measure.number();
  double distance = 0;
  for (const CurvePiece& piece : curve_->pieces) {
    if (parameter <= piece.from) break;
    distance += length(subcurve(piece.segment, 0, std::min(1.0, (parameter - piece.from) / (piece.to - piece.from))));
  }
  return distance;
}

double Alignment::distance_at_length(double length, bool in_plan) const {
  if (basis_) return basis_->distance_at_length(length, in_plan);
  if (in_plan != has_parameters()) return length;
  LazyScale& lazy = (*scales_)[in_plan ? 1 : 0];
  std::call_once(lazy.made, [&] { lazy.scale.emplace(directrix_, in_plan); });
  return lazy.scale->distance_at(length);
}

bool is_layout(Entity curve) {
  constexpr std::array kLayouts{Type::IfcGradientCurve, Type::IfcSegmentedReferenceCurve,
                                Type::IfcOffsetCurveByDistances, Type::IfcAlignmentCurve, Type::IfcCurveSegment2D};
  if (std::ranges::any_of(kLayouts, [&](Type type) { return curve.is(type); })) return true;
  if (!curve.is(Type::IfcCompositeCurve)) return false;
  const Value::Iterator first = curve[Attr::Segments].begin();
  return first != Value::end() && (*first).entity().is(Type::IfcCurveSegment);
}

std::shared_ptr<const Alignment> read_alignment(Reader& reader, Entity curve) {
  return reader.model().caches->alignments.get(reader, curve, true, read_uncached);
}

ParametricCurve read_layout_as_curve(Reader& reader, Entity curve) {
  const Alignment alignment = read_uncached(reader, curve);
  ParametricCurve result;
  for (const kernel::Stretch& stretch : alignment.directrix().stretches()) {
    reader.context().checkpoint();
    const auto point = [&](double share) { return stretch.at(std::lerp(stretch.from, stretch.to, share)).position; };
    kernel::TrimmedCurve segment = kernel::arc_through(point(0), point(0.5), point(1));
    const auto misses = [&](double share) {
      return distance(evaluate(segment, share).position, point(share)) > tolerance::kFit;
    };
    if (misses(0.2) || misses(0.7)) segment = fitted_segment(point);
    result.pieces.push_back(
        {std::move(segment), stretch.from / reader.units().length, stretch.to / reader.units().length});
  }
  return result;
}

Vec3 LinearPosition::offset_at(const kernel::Station& station) const {
  return station.left() * lateral + (plumb ? Vec3{0, 0, 1} : station.up) * vertical + station.tangent() * longitudinal;
}

LinearPosition read_linear_position(const Reader& reader, Entity expression, const Alignment& along) {
  const Value distance = expression[Attr::DistanceAlong];
  const bool older = expression.is(Type::IfcDistanceExpression);
  return {older ? along.distance_at_length(reader.length(distance), expression[Attr::AlongHorizontal].boolean_or(false))
                : along.distance_of(reader, distance),
          reader.length_or(expression[Attr::OffsetLateral], 0), reader.length_or(expression[Attr::OffsetVertical], 0),
          reader.length_or(expression[Attr::OffsetLongitudinal], 0), older};
}

}  // namespace ifckernel::converters
