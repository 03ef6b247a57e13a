// Heals an IfcSurfaceCurve whose Curve3D is off its surface. A replacement must join the same two points: the master
// pcurve if it does, else a pole or a side of the B-spline surface, and of several sides the one that starts in the
// most similar direction.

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

std::optional<ParametricCurve> matching_side(const kernel::Surface& surface, const ParametricCurve& faulty) {
  const auto* spline = std::get_if<kernel::BSplineSurface>(&surface);
  if (spline == nullptr) return std::nullopt;
  const kernel::SurfaceChart chart(surface);
  const ParametricCurve degenerate{{{{faulty.start(), faulty.start()}, faulty.first(), faulty.last()}}};
  for (const auto& poles : {chart.range(0).poles, chart.range(1).poles}) {
    for (const std::optional<Vec3>& pole : poles) {
      if (pole && distance(*pole, faulty.start()) <= tolerance::kPole && joins_same_ends(degenerate, faulty))
        return degenerate;
    }
  }
  std::optional<ParametricCurve> best;
  double least_angle = kTwoPi;
  for (const kernel::TrimmedCurve& side : boundary_of(clamped(*spline))) {
    for (const kernel::TrimmedCurve& segment : {side, reversed(side)}) {
      const ParametricCurve candidate{{{segment, faulty.first(), faulty.last()}}};
      const double angle = angle_between(tangent(segment, 0), tangent(faulty.pieces.front().segment, 0));
      if (!joins_same_ends(candidate, faulty) || angle >= least_angle) continue;
      best = candidate;
      least_angle = angle;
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
  const double miss = greatest_miss(*basis.surface, samples);
  if (miss <= tolerance::kCurveOffSurface) return std::nullopt;

  std::optional<ParametricCurve> healed = read_curve(reader, pcurve);
  if (!joins_same_ends(*healed, in_space)) healed = matching_side(*basis.surface, in_space);
  if (healed) {
    reader.warn(codes::kCurveOffSurface, curve, "Curve3D lies off its surface; a curve on the surface is used.");
  } else {
    reader.context().debug(
        curve.id(), "Curve3D lies {:.3g} m off its surface, but is kept: no curve on the surface joins its ends.",
        miss);
  }
  return healed;
}

}  // namespace ifckernel::converters
