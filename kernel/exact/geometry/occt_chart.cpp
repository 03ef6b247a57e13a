// The parameter plane of an Open CASCADE surface. It is the counterpart of SurfaceChart, which cannot stand in for it:
// exact_surface simplifies a description (a revolved line becomes a cone) and so changes its parameters. Only what asks
// Open CASCADE is here: the ranges, the poles, the seeds, and the formulas of analytic surfaces. The iteration is that
// of math/surface_inversion.hpp.

#include "kernel/exact/geometry/occt_chart.hpp"

#include <ElSLib.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_SweptSurface.hxx>
#include <Precision.hxx>
#include <algorithm>
#include <array>

#include "kernel/exact/geometry/open_spline.hpp"
#include "kernel/exact/geometry/surface_point.hpp"
#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/repair/loop_rules.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/surfaces.hpp"

namespace ifckernel::kernel::exact {
namespace {

constexpr int kLeastSeeds = 8;  // Along one parameter.

/// The fractions of a side of the range at which it is tested for being a pole; uneven, so as to miss symmetries.
constexpr std::array kPoleProbes{0.3, 0.5, 0.8, 1.0};

}  // namespace

OcctChart::OcctChart(const Handle(Geom_Surface) & surface) : adaptor_(surface), spline_(as_open_spline(surface)) {
  auto& [u, v] = ranges_;
  surface->Bounds(u.first, u.last, v.first, v.last);
  // A revolved arc claims the period of its circle.
  u.closed = surface->IsUPeriodic() && surface->IsUClosed();
  v.closed = surface->IsVPeriodic() && surface->IsVClosed();
  period_ = {u.closed ? u.period() : 0, v.closed ? v.period() : 0};
  // A cone ends at its apex.
  if (adaptor_.GetType() == GeomAbs_Cone)
    v.first = -adaptor_.Cone().RefRadius() / std::sin(adaptor_.Cone().SemiAngle());
  find_poles();
  if (!is_analytic()) make_seeds();
}

Vec3 OcctChart::point_across(UvAxis fixed, double value, double fraction) const {
  const UvAxis free = other(fixed);
  Vec2 uv;
  component(uv, fixed) = value;
  component(uv, free) = std::lerp(ranges_[free].first, ranges_[free].last, fraction);
  return point(uv);
}

double OcctChart::width_at(UvAxis fixed, double value) const {
  const Vec3 start = point_across(fixed, value, 0);
  double width = 0;
  for (const double fraction : kPoleProbes)
    width = std::max(width, distance(point_across(fixed, value, fraction), start));
  return width;
}

double OcctChart::width_of(UvAxis fixed) const {
  double width = 0;
  for (const double fraction : {0.0, 0.3, 0.5, 0.8, 1.0})
    width = std::max(width, width_at(fixed, std::lerp(ranges_[fixed].first, ranges_[fixed].last, fraction)));
  return width;
}

void OcctChart::find_poles() {
  for (const UvAxis fixed : {kU, kV}) {
    const UvAxis free = other(fixed);
    if (ranges_[fixed].closed || Precision::IsInfinite(ranges_[free].first)) continue;
    for (const std::size_t end : {0U, 1U}) {
      const double value = ranges_[fixed].bound(end);
      if (Precision::IsInfinite(value)) continue;
      const double width = width_at(fixed, value);
      if (width > tolerance::kCollapsedSide || (!is_analytic() && width > tolerance::kGapPerWidth * width_of(fixed)))
        continue;
      const Vec3 start = point_across(fixed, value, 0);
      ranges_[fixed].poles[end] = start;
      poles_.push_back({start, fixed, value, across_sign(free) * orientation_along_pole(end)});
    }
  }
}

/// The middles of equal parts of the knot spans, which keep clear of poles.
std::vector<double> OcctChart::seed_parameters(UvAxis axis) const {
  std::vector<double> breaks{ranges_[axis].first, ranges_[axis].last};
  if (const auto swept = Handle(Geom_SweptSurface)::DownCast(surface())) {
    // Along the sweep, `swept_towards` has a formula.
    const UvAxis sweep_axis = adaptor_.GetType() == GeomAbs_SurfaceOfRevolution ? kU : kV;
    if (axis == sweep_axis) return {0};
    if (const auto spline = Handle(Geom_BSplineCurve)::DownCast(swept->BasisCurve()))
      breaks = as_vector(spline->Knots());
  } else if (const auto spline = Handle(Geom_BSplineSurface)::DownCast(surface())) {
    breaks = as_vector(axis == kU ? spline->UKnots() : spline->VKnots());
  }
  const int spans = static_cast<int>(breaks.size()) - 1;
  const int per_span = (kLeastSeeds + spans - 1) / spans;
  std::vector<double> result;
  for (int span = 0; span < spans; ++span) {
    for (int i = 0; i < per_span; ++i)
      result.push_back(std::lerp(breaks[span], breaks[span + 1], (i + 0.5) / per_span));
  }
  return result;
}

void OcctChart::make_seeds() {
  const std::vector<double> vs = seed_parameters(kV);
  for (const double u : seed_parameters(kU)) {
    for (const double v : vs) seeds_.push_back({{u, v}, point({u, v})});
  }
}

Vec2 OcctChart::whole_periods(const Vec2& step) const {
  return {ranges_[kU].whole_periods(step.x), ranges_[kV].whole_periods(step.y)};
}

const Pole* OcctChart::pole_at(const Vec2& uv) const {
  const auto found =
      std::ranges::find_if(poles_, [&](const Pole& pole) { return component(uv, pole.fixed) == pole.value; });
  return found == poles_.end() ? nullptr : &*found;
}

const Pole* OcctChart::pole_along(UvAxis around, double orientation) const {
  const auto found = std::ranges::find_if(
      poles_, [&](const Pole& pole) { return pole.fixed != around && pole.orientation == orientation; });
  return found == poles_.end() ? nullptr : &*found;
}

std::optional<UvAxis> OcctChart::periodic_direction() const {
  for (const UvAxis around : {kU, kV}) {
    if (is_borderless(band_axes(ranges_, around))) return around;
  }
  return {};
}

/// Beyond its range, only Open CASCADE's surface goes on.
bool OcctChart::is_on_spline(const Vec2& uv) const {
  return spline_ && uv.x >= ranges_[kU].first && uv.x <= ranges_[kU].last && uv.y >= ranges_[kV].first &&
         uv.y <= ranges_[kV].last;
}

Vec3 OcctChart::point(const Vec2& uv) const {
  return is_on_spline(uv) ? evaluate(*spline_, uv.x, uv.y).position : to_vec(adaptor_.Value(uv.x, uv.y));
}

SurfaceFunction OcctChart::as_function() const {
  return [this](const Vec2& uv) {
    return is_on_spline(uv) ? evaluate(*spline_, uv.x, uv.y) : surface_point(adaptor_, uv.x, uv.y);
  };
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
  return {ranges_[kU].clamped(uv.x), ranges_[kV].clamped(uv.y)};
}

/// The seed's parameters, moved along the sweep of a swept surface to where the target is.
Vec2 OcctChart::swept_towards(const InversionSeed& seed, const Vec3& target) const {
  if (adaptor_.GetType() == GeomAbs_SurfaceOfExtrusion) {
    return {seed.uv.x, dot(target - seed.point, to_vec(adaptor_.Direction()))};
  }
  const Vec3 origin = to_vec(adaptor_.AxeOfRevolution().Location());
  const Vec3 axis = to_vec(adaptor_.AxeOfRevolution().Direction());
  const Vec3 from = rejection(seed.point - origin, axis);
  return {std::atan2(dot(cross(from, target - origin), axis), dot(from, target - origin)), seed.uv.y};
}

SurfaceInversion OcctChart::invert_afresh(const Vec3& target) const {
  if (adaptor_.GetType() == GeomAbs_BSplineSurface) {
    return invert_from_seeds(as_function(), ranges_, target, seeds_, tolerance::kPoint);
  }
  std::vector<InversionSeed> seeds = seeds_;
  for (InversionSeed& seed : seeds) {
    seed.uv = swept_towards(seed, target);
    seed.point = point(seed.uv);
  }
  return invert_from_seeds(as_function(), ranges_, target, seeds, tolerance::kPoint);
}

Vec2 OcctChart::project(const Vec3& target) const {
  return is_analytic() ? project_analytic(target) : invert_afresh(target).uv;
}

Vec2 OcctChart::project(const Vec3& target, const Vec2& guess) const {
  if (is_plane()) return project_analytic(target);
  Vec2 uv;
  if (is_analytic()) {
    uv = project_analytic(target);
    // On the axis, every angle is as good as any other.
    if (distance(point({uv.x + kPi, uv.y}), target) <= tolerance::kPoint) uv.x = guess.x;
  } else {
    const SurfaceInversion local = invert_from_guess(as_function(), ranges_, target, guess);
    uv = local.uv;
    if (const double miss = std::sqrt(local.squared_distance); miss > tolerance::kStrayInversion) {
      // A jump in the parameters must be worth it.
      const SurfaceInversion afresh = invert_afresh(target);
      if (std::sqrt(afresh.squared_distance) < miss / 2) uv = afresh.uv;
    }
  }
  return uv + whole_periods(guess - uv);
}

}  // namespace ifckernel::kernel::exact
