#include <array>

#include "converters/curves/curve.hpp"
#include "converters/surfaces/control_net.hpp"
#include "converters/surfaces/surface.hpp"
#include "kernel/math/surface_chart.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/faces.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::converters {
namespace {

Entity master_pcurve(Entity curve) {
  const bool is_first = curve[Attr::MasterRepresentation].is("PCURVE_S1");
  if (!is_first && !curve[Attr::MasterRepresentation].is("PCURVE_S2")) return {};
  Entity found;
  for (const Value& reference : curve[Attr::AssociatedGeometry]) {
    found = reference.entity_if_any();
    if (is_first) break;
  }
  return found && found.is(Type::IfcPcurve) ? found : Entity();
}

bool joins_same_ends(const ParametricCurve& a, const ParametricCurve& b) {
  return distance(a.start(), b.start()) <= tolerance::kCurveGap && distance(a.end(), b.end()) <= tolerance::kCurveGap;
}

std::optional<ParametricCurve> side_like(const kernel::Surface& surface, const ParametricCurve& faulty) {
  const auto* spline = std::get_if<kernel::BSplineSurface>(&surface);
  if (spline == nullptr) return std::nullopt;
  const kernel::SurfaceChart chart(surface);
  const ParametricCurve at_rest{{{{faulty.start(), faulty.start()}, faulty.first(), faulty.last()}}};
  for (const auto& poles : {chart.range(0).poles, chart.range(1).poles}) {
    for (const std::optional<Vec3>& pole : poles) {
      if (pole && distance(*pole, faulty.start()) <= tolerance::kPole && joins_same_ends(at_rest, faulty))
        return at_rest;
    }
  }
  std::optional<ParametricCurve> best;
  double least_turn = kTwoPi;
  for (const kernel::TrimmedCurve& side : rim_of(clamped(*spline))) {
    for (const kernel::TrimmedCurve& segment : {side, reversed(side)}) {
      const ParametricCurve candidate{{{segment, faulty.first(), faulty.last()}}};
      const double turn = angle_between(tangent(segment, 0), tangent(faulty.pieces.front().segment, 0));
      if (!joins_same_ends(candidate, faulty) || turn >= least_turn) continue;
      best = candidate;
      least_turn = turn;
    }
  }
  return best;
}

}  // namespace

std::optional<ParametricCurve> heal_surface_curve(Reader& reader, Entity curve) {
  const Entity pcurve = master_pcurve(curve);
  if (!pcurve || !curve[Attr::Curve3D].entity().is(Type::IfcBSplineCurve)) return std::nullopt;
  const ParametricCurve in_space = read_curve(reader, curve[Attr::Curve3D]);
  const kernel::TrimmedCurve& segment = in_space.pieces.front().segment;
  const std::array samples{evaluate(segment, 0.2).position, evaluate(segment, 0.55).position};
  const OrientedSurface basis = read_surface(reader, pcurve[Attr::BasisSurface].entity(Type::IfcSurface), samples);
  if (greatest_miss(*basis.surface, samples) <= tolerance::kSegmentGap) return std::nullopt;

  std::optional<ParametricCurve> healed = read_curve(reader, pcurve);
  if (!joins_same_ends(*healed, in_space)) healed = side_like(*basis.surface, in_space);
  if (healed)
    reader.warn(codes::kCurveOffSurface, curve, "Curve3D lies off its surface; a curve on the surface is used.");
  return healed;
}

}  // namespace ifckernel::converters
