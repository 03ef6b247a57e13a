#include "kernel/exact/geometry/occt_chart.hpp"

#include <ElSLib.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_SweptSurface.hxx>
#include <Precision.hxx>
#include <algorithm>

#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/faces.hpp"

namespace ifckernel::kernel::exact {
namespace {

constexpr int kLeastSeeds = 8;  // along one parameter
constexpr std::size_t kSeedsTried = 4;
constexpr int kMostSteps = 40;
constexpr int kMostHalvings = 8;

std::vector<double> distinct_knots(const TColStd_Array1OfReal& knots) { return {knots.begin(), knots.end()}; }

}  // namespace

OcctChart::OcctChart(const Handle(Geom_Surface) & surface) : adaptor_(surface) {
  surface->Bounds(low_.x, high_.x, low_.y, high_.y);
  // A revolved arc claims the period of its circle.
  for (const Parameter p : {kU, kV}) {
    const bool periodic =
        p == kU ? surface->IsUPeriodic() && surface->IsUClosed() : surface->IsVPeriodic() && surface->IsVClosed();
    if (periodic) period_.*p = high_.*p - low_.*p;
  }
  find_poles();
  if (!is_analytic()) sow_seeds();
}

void OcctChart::find_poles() {
  if (adaptor_.GetType() == GeomAbs_Cone) {
    low_.y = -adaptor_.Cone().RefRadius() / std::sin(adaptor_.Cone().SemiAngle());
  }
  for (const Parameter fixed : {kU, kV}) {
    const Parameter free = other(fixed);
    if (period_.*fixed > 0 || Precision::IsInfinite(low_.*free)) continue;
    for (const bool high : {false, true}) {
      Vec2 uv = low_;
      uv.*fixed = (high ? high_ : low_).*fixed;
      if (Precision::IsInfinite(uv.*fixed)) continue;
      const Vec3 first = point(uv);
      const auto stays = [&](double fraction) {
        uv.*free = std::lerp(low_.*free, high_.*free, fraction);
        return distance(point(uv), first) <= tolerance::kCurveGap;
      };
      if (stays(0.3) && stays(0.5) && stays(0.8) && stays(1)) {
        poles_.push_back({first, fixed, uv.*fixed, high == (fixed == kU) ? 1.0 : -1.0});
      }
    }
  }
}

std::vector<double> OcctChart::seed_parameters(Parameter parameter) const {
  std::vector<double> breaks{low_.*parameter, high_.*parameter};
  if (const auto swept = Handle(Geom_SweptSurface)::DownCast(surface())) {
    // Along the sweep, `aimed` has a formula.
    if ((adaptor_.GetType() == GeomAbs_SurfaceOfRevolution) == (parameter == kU)) return {0};
    if (const auto spline = Handle(Geom_BSplineCurve)::DownCast(swept->BasisCurve()))
      breaks = distinct_knots(spline->Knots());
  } else if (const auto spline = Handle(Geom_BSplineSurface)::DownCast(surface())) {
    breaks = distinct_knots(parameter == kU ? spline->UKnots() : spline->VKnots());
  }
  const int segments = static_cast<int>(breaks.size()) - 1;
  const int per_segment = (kLeastSeeds + segments - 1) / segments;
  std::vector<double> result;
  for (int segment = 0; segment < segments; ++segment) {
    for (int i = 0; i < per_segment; ++i)
      result.push_back(std::lerp(breaks[segment], breaks[segment + 1], (i + 0.5) / per_segment));
  }
  return result;
}

void OcctChart::sow_seeds() {
  const std::vector<double> vs = seed_parameters(kV);
  for (const double u : seed_parameters(kU)) {
    for (const double v : vs) seeds_.push_back({{u, v}, point({u, v})});
  }
}

Vec2 OcctChart::whole_periods(const Vec2& step) const {
  Vec2 result;
  for (const Parameter p : {kU, kV}) {
    if (period_.*p > 0) result.*p = period_.*p * std::round(step.*p / period_.*p);
  }
  return result;
}

const Pole* OcctChart::pole_at(const Vec2& uv) const {
  const auto found = std::ranges::find_if(poles_, [&](const Pole& pole) { return uv.*pole.fixed == pole.value; });
  return found == poles_.end() ? nullptr : &*found;
}

const Pole* OcctChart::pole_along(Parameter parameter, double orientation) const {
  const auto found = std::ranges::find_if(
      poles_, [&](const Pole& pole) { return pole.fixed != parameter && pole.orientation == orientation; });
  return found == poles_.end() ? nullptr : &*found;
}

std::optional<Parameter> OcctChart::periodic_direction() const {
  for (const Parameter p : {kU, kV}) {
    const bool capped = pole_along(p, 1) != nullptr && pole_along(p, -1) != nullptr;
    if (period_.*p > 0 && (period_.*other(p) > 0 || capped)) return p;
  }
  return {};
}

Vec3 OcctChart::point(const Vec2& uv) const { return to_vec(adaptor_.Value(uv.x, uv.y)); }

Vec2 OcctChart::confined(Vec2 uv) const {
  for (const Parameter p : {kU, kV}) {
    if (period_.*p == 0) uv.*p = std::clamp(uv.*p, low_.*p, high_.*p);
  }
  return uv;
}

Vec2 OcctChart::project_analytic(const Vec3& target) const {
  Vec2 uv;
  const gp_Pnt p = to_pnt(target);
  switch (adaptor_.GetType()) {
    case GeomAbs_Plane: {
      const gp_Ax3 axes = adaptor_.Plane().Position();
      const Vec3 offset = target - to_vec(axes.Location());
      return {dot(offset, to_vec(axes.XDirection())), dot(offset, to_vec(axes.YDirection()))};
    }
    case GeomAbs_Cylinder:
      ElSLib::Parameters(adaptor_.Cylinder(), p, uv.x, uv.y);
      break;
    case GeomAbs_Cone:
      ElSLib::Parameters(adaptor_.Cone(), p, uv.x, uv.y);
      break;
    case GeomAbs_Sphere:
      ElSLib::Parameters(adaptor_.Sphere(), p, uv.x, uv.y);
      break;
    default:
      ElSLib::Parameters(adaptor_.Torus(), p, uv.x, uv.y);
  }
  return confined(uv);
}

/// Gauss-Newton steps, shortened until they help.
Vec2 OcctChart::descend(const Vec3& target, Vec2 uv) const {
  for (int round = 0; round < kMostSteps; ++round) {
    gp_Pnt position;
    gp_Vec d1u;
    gp_Vec d1v;
    adaptor_.D1(uv.x, uv.y, position, d1u, d1v);
    const Vec3 miss = target - to_vec(position);
    const Vec3 du = to_vec(d1u);
    const Vec3 dv = to_vec(d1v);
    const auto alone = [&](const Vec3& d) { return d == Vec3{} ? 0 : dot(miss, d) / dot(d, d); };
    const Vec3 normal = cross(du, dv);
    Vec2 step{alone(du), alone(dv)};
    if (norm(normal) > tolerance::kDirection * norm(du) * norm(dv)) {
      const Vec2 joint = Vec2{dot(cross(miss, dv), normal), dot(cross(du, miss), normal)} * (1 / dot(normal, normal));
      // On a side that the step would cross, only the other parameter can move.
      const Vec2 reached = confined(uv + joint);
      const bool stuck_in_u = reached.x == uv.x && joint.x != 0;
      const bool stuck_in_v = reached.y == uv.y && joint.y != 0;
      step = stuck_in_u || stuck_in_v ? Vec2{stuck_in_u ? 0 : step.x, stuck_in_v ? 0 : step.y} : joint;
    }
    for (const Parameter p : {kU, kV}) {
      const double longest = (high_.*p - low_.*p) / 4;
      step.*p = std::clamp(step.*p, -longest, longest);
    }
    step = confined(uv + step) - uv;
    if (norm(du * step.x + dv * step.y) <= tolerance::kProjection) return confined(uv + step);
    for (int halvings = 0; distance(point(uv + step), target) >= norm(miss); ++halvings) {
      if (halvings == kMostHalvings) return uv;
      step = step * 0.5;
    }
    uv = confined(uv + step);
  }
  return uv;
}

/// The seed's parameters, moved along the sweep of a swept surface to where the target is.
Vec2 OcctChart::aimed(const Seed& seed, const Vec3& target) const {
  if (adaptor_.GetType() == GeomAbs_SurfaceOfExtrusion) {
    return {seed.uv.x, dot(target - seed.point, to_vec(adaptor_.Direction()))};
  }
  const Vec3 origin = to_vec(adaptor_.AxeOfRevolution().Location());
  const Vec3 axis = to_vec(adaptor_.AxeOfRevolution().Direction());
  const Vec3 from = rejection(seed.point - origin, axis);
  return {std::atan2(dot(cross(from, target - origin), axis), dot(from, target - origin)), seed.uv.y};
}

Vec2 OcctChart::project(const Vec3& target) const {
  if (is_analytic()) return project_analytic(target);
  std::vector<Seed> seeds = seeds_;
  if (adaptor_.GetType() != GeomAbs_BSplineSurface) {
    for (Seed& seed : seeds) {
      seed.uv = aimed(seed, target);
      seed.point = point(seed.uv);
    }
  }
  const auto tried = seeds.begin() + static_cast<std::ptrdiff_t>(std::min(kSeedsTried, seeds.size()));
  std::ranges::partial_sort(seeds, tried, {}, [&](const Seed& seed) { return squared_norm(seed.point - target); });
  Vec2 best;
  double least = Box::kFar;
  for (auto seed = seeds.begin(); seed != tried && least > tolerance::kPoint; ++seed) {
    const Vec2 uv = descend(target, seed->uv);
    if (const double miss = distance(point(uv), target); miss < least) {
      best = uv;
      least = miss;
    }
  }
  return best;
}

Vec2 OcctChart::project(const Vec3& target, const Vec2& near) const {
  if (is_plane()) return project_analytic(target);
  Vec2 uv = is_analytic() ? project_analytic(target) : descend(target, near);
  const double miss = distance(point(uv), target);
  if (is_analytic()) {
    // On the axis, every angle is as good as any other.
    if (distance(point({uv.x + kPi, uv.y}), target) <= tolerance::kPoint) uv.x = near.x;
  } else if (miss > tolerance::kWeld) {
    if (const Vec2 afresh = project(target); distance(point(afresh), target) < miss / 2) uv = afresh;
  }
  return uv + whole_periods(near - uv);
}

}  // namespace ifckernel::kernel::exact
