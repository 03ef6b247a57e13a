#include "converters/curves/curve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "converters/alignment/alignment.hpp"
#include "converters/curves/bspline.hpp"
#include "converters/curves/fitted_curve.hpp"
#include "converters/curves/offset_curve.hpp"
#include "converters/curves/transition_curves.hpp"
#include "converters/placements/axes.hpp"
#include "converters/surfaces/surface.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::converters {
namespace {

using Extent = ParametricCurve::Extent;

ParametricCurve read_line(Reader& reader, Entity line) {
  const Vec3 origin = read_point(reader, line[Attr::Pnt]);
  const Entity vector = line[Attr::Dir].entity(Type::IfcVector);
  // A piece one metre long keeps the direction exact, however short the vector is. Some exporters write 0 for its
  // length.
  const double magnitude = reader.length(vector[Attr::Magnitude]);
  const bool has_length = std::abs(magnitude) >= tolerance::kPoint;
  if (!has_length) reader.context().debug(line.id(), "Its vector has no length, and is taken to be one unit long.");
  const double step = has_length ? std::abs(magnitude) : reader.units().length;
  const kernel::TrimmedCurve metre{origin, origin + read_direction(vector[Attr::Orientation])};
  return {{CurvePiece{metre, 0, 1 / step}}, Extent::endless};
}

ParametricCurve read_conic(Reader& reader, Entity curve, Attr x_radius, Attr y_radius) {
  return conic(reader, read_axes(reader, curve[Attr::Position]), reader.positive_length(curve[x_radius]),
               reader.positive_length(curve[y_radius]));
}

struct Trim {
  double parameter = 0;
  std::optional<Vec3> point;  ///< If the parameter was found from one.
};

/// Files write degrees where their unit is the radian, and the reverse. The trim's point shows that.
double in_the_unit_meant(Reader& reader, const ParametricCurve& conic, const Value& parameter, const Vec3& point) {
  const auto hits = [&](double angle) { return distance(point_at(conic, angle), point) <= tolerance::kTrimPoint; };
  const double written = parameter.number();
  const double converted = reader.units().angle == 1 ? written * kDegree : written / reader.units().angle;
  if (hits(written) || !hits(converted)) return written;
  reader.warn(codes::kTrimInWrongUnit, parameter.owner(),
              "Its parameters meet its points only in the other unit of angle, and were read in that.");
  return converted;
}

Trim read_trim(Reader& reader, const ParametricCurve& basis, const Value& choices, bool prefers_parameter) {
  std::optional<Value> point;
  std::optional<Value> parameter;
  for (const Value& choice : choices) {
    if (choice.is_reference()) {
      point = choice;
    } else {
      parameter = choice;
    }
  }
  if (parameter && point && prefers_parameter && basis.extent == Extent::periodic)
    return {in_the_unit_meant(reader, basis, *parameter, read_point(reader, *point))};
  if (parameter && (prefers_parameter || !point)) return {parameter->number()};
  if (!point) fail(codes::kInvalidValue, choices, "is empty");
  const Vec3 position = read_point(reader, *point);
  return {parameter_near(basis, position), position};
}

ParametricCurve read_trimmed_curve(Reader& reader, Entity curve) {
  const ParametricCurve basis = read_curve(reader, curve[Attr::BasisCurve]);
  const bool prefers_parameter = curve[Attr::MasterRepresentation].is("PARAMETER");
  const Trim first = read_trim(reader, basis, curve[Attr::Trim1], prefers_parameter);
  Trim last = read_trim(reader, basis, curve[Attr::Trim2], prefers_parameter);
  if (first.point && last.point && distance(*first.point, *last.point) <= tolerance::kPoint) last = first;
  return trimmed(basis, first.parameter, last.parameter, curve[Attr::SenseAgreement].boolean_or(true));
}

ParametricCurve read_spline(Reader& reader, Entity curve) {
  const kernel::TrimmedCurve segment =
      trim_curve(std::make_shared<const kernel::Curve>(read_bspline_curve(reader, curve)));
  return {{{segment, segment.from, segment.to}}};
}

ParametricCurve read_offset_curve(Reader& reader, Entity curve) {
  const Vec3 normal = read_direction_or(reader, curve[Attr::RefDirection], {0, 0, 1});
  return offset_curve(read_curve(reader, curve[Attr::BasisCurve]), reader.length(curve[Attr::Distance]), normal);
}

ParametricCurve read_pcurve(Reader& reader, Entity pcurve) {
  ParametricCurve curve = read_curve(reader, pcurve[Attr::ReferenceCurve]);
  curve.short_way.reset();
  const Entity surface = pcurve[Attr::BasisSurface].entity(Type::IfcSurface);
  if (surface.is(Type::IfcPlane)) {
    const Transform axes = read_axes(reader, surface[Attr::Position]);
    for (CurvePiece& piece : curve.pieces) piece.segment = transformed(piece.segment, axes);
    if (curve.course) curve.course = [axes, own = curve.course](double t) { return axes.point(own(t)); };
    return curve;
  }
  // The parameters were read as lengths.
  const auto on_surface = [map = read_surface_map(reader, surface), unit = reader.units().length](const Vec3& uv) {
    return map({uv.x / unit, uv.y / unit});
  };
  if (curve.is_endless()) return endless_curve([=](double t) { return on_surface(point_at(curve, t)); });
  for (CurvePiece& piece : curve.pieces) {
    reader.context().checkpoint();
    piece.segment =
        simplest_segment([&](double fraction) { return on_surface(evaluate(piece.segment, fraction).position); });
  }
  curve.extent = Extent::bounded;
  return curve;
}

kernel::Path bounded_path(Entity entity, const ParametricCurve& curve) {
  if (curve.is_endless()) fail(codes::kInvalidValue, entity, "The curve has no ends, and here it needs them.");
  kernel::Path path = to_path(curve);
  if (path.empty()) fail(codes::kDegenerateGeometry, entity, "The curve has no length.");
  return path;
}

}  // namespace

ParametricCurve conic(const Reader& reader, const Transform& axes, double x_radius, double y_radius) {
  const kernel::Ellipse ellipse{axes.origin, axes.x_axis, axes.y_axis, x_radius, y_radius};
  return {{{trim_curve(std::make_shared<const kernel::Curve>(ellipse)), 0, kTwoPi / reader.units().angle}},
          Extent::periodic};
}

ParametricCurve read_curve(Reader& reader, Entity curve) {
  if (is_layout(curve)) return read_layout_as_curve(reader, curve);
  const Reader::Visit visit = reader.visit(curve);
  switch (curve.type()) {
    case Type::IfcPolyline:
      return read_polyline(reader, curve);
    case Type::IfcIndexedPolyCurve:
      return read_indexed_poly_curve(reader, curve);
    case Type::IfcLine:
      return read_line(reader, curve);
    case Type::IfcCircle:
      return read_conic(reader, curve, Attr::Radius, Attr::Radius);
    case Type::IfcEllipse:
      return read_conic(reader, curve, Attr::SemiAxis1, Attr::SemiAxis2);
    case Type::IfcTrimmedCurve:
      return read_trimmed_curve(reader, curve);
    case Type::IfcOffsetCurve2D:
    case Type::IfcOffsetCurve3D:
      return read_offset_curve(reader, curve);
    case Type::IfcPcurve:
      return read_pcurve(reader, curve);
    default:
      break;
  }
  if (curve.is(Type::IfcCompositeCurve)) return read_composite_curve(reader, curve);
  if (curve.is(Type::IfcBSplineCurve)) return read_spline(reader, curve);
  if (is_spiral(curve) || is_polynomial(curve)) return read_transition_curve(reader, curve);
  if (curve.is(Type::IfcSurfaceCurve)) {
    std::optional<ParametricCurve> healed = heal_surface_curve(reader, curve);
    return healed ? std::move(*healed) : read_curve(reader, curve[Attr::Curve3D]);
  }
  fail_unsupported(curve, "a curve");
}

ParametricCurve read_curve(Reader& reader, const Value& reference) {
  return read_curve(reader, reference.entity(Type::IfcCurve));
}

kernel::Path read_path(Reader& reader, Entity curve) { return bounded_path(curve, read_curve(reader, curve)); }

bool means_all_of_it(Reader& reader, const Value& start, const Value& end, double range) {
  if (!start || !end || start.number() != 0 || end.number() != 1 || range <= 1 + tolerance::kRoundedParameter)
    return false;
  reader.context().note(
      codes::kUnitRange, start.owner().id(),
      fmt::format(
          "It is swept from 0 to 1 of a curve whose parameter runs over {:g}, which was taken to mean all of it.",
          range));
  return true;
}

kernel::Path read_path_between(Reader& reader, Entity curve, const Value& start, const Value& end) {
  const ParametricCurve whole = read_curve(reader, curve);
  const bool is_curved_endless = whole.extent == Extent::curved_endless;
  if (!end && (!start || is_curved_endless)) return bounded_path(curve, whole);
  if (whole.extent == Extent::bounded && means_all_of_it(reader, start, end, whole.last() - whole.first()))
    return bounded_path(curve, whole);
  const double from = start.number_or(is_curved_endless ? 0 : whole.first());
  const double to = end.number_or(whole.last());
  if (whole.extent != Extent::bounded) return bounded_path(curve, trimmed(whole, from, to, true));

  const double low = std::clamp(std::min(from, to), whole.first(), whole.last());
  const double high = std::clamp(std::max(from, to), whole.first(), whole.last());
  const double range = whole.last() - whole.first();
  const bool is_empty = high - low <= tolerance::kParameter * range;
  if (is_empty || std::abs(to - from) - (high - low) > tolerance::kRoundedParameter * range) {
    reader.warn(codes::kParameterOutOfRange, start.owner(),
                fmt::format("The parameters {:g} to {:g} do not fit the curve, which runs from {:g} to {:g}.", from, to,
                            whole.first(), whole.last()));
  }
  if (is_empty) return bounded_path(curve, whole);
  // A parameter that was meant to hit a corner must not leave a sliver beyond it.
  const auto snapped = [&](double parameter) {
    for (const CurvePiece& piece : whole.pieces) {
      const double slack = tolerance::kRoundedParameter * std::min(piece.to - piece.from, high - low);
      if (std::abs(parameter - piece.from) <= slack) return piece.from;
      if (std::abs(parameter - piece.to) <= slack) return piece.to;
    }
    return parameter;
  };
  return bounded_path(curve, trimmed(whole, snapped(low), snapped(high), true));
}

}  // namespace ifckernel::converters
