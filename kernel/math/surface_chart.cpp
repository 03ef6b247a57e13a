// The parameter plane of one of the kernel's own surfaces. Elementary surfaces have their ranges and their point
// inversion in closed form. On a swept surface, the parameter of the sweep has a formula, and the other is a point
// inversion on the generatrix. A B-spline surface is sampled on a grid, which shows where it is closed or collapses,
// and seeds surface_inversion.hpp.

#include "kernel/math/surface_chart.hpp"

#include <algorithm>

#include "kernel/math/point_inversion.hpp"
#include "kernel/math/spline_grid.hpp"
#include "kernel/math/subdivision.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/surfaces.hpp"

namespace ifckernel::kernel {
namespace {

constexpr ParameterRange kAngle{0, kTwoPi, true, {}};
constexpr int kConicIntervals = 16;  // Between the samples from which point inversion starts.

/// The angle about the frame's z axis, the distance from that axis, and the height.
Vec3 cylindrical(const Transform& frame, const Vec3& point) {
  const Vec3 offset = point - frame.origin;
  const Vec2 level{dot(offset, frame.x_axis), dot(offset, frame.y_axis)};
  return {kAngle.wrapped(std::atan2(level.y, level.x)), norm(level), dot(offset, frame.z_axis)};
}

/// A point in the half-plane of radius and height, where revolving makes no difference.
CurvePoint in_meridian(const RevolvedSurface& surface, const CurvePoint& at) {
  const Vec3 offset = at.position - surface.origin;
  const Vec3 outward = rejection(offset, surface.axis);
  const double radius = norm(outward);
  const double widening = radius > 0 ? dot(outward, at.derivative) / radius : 0;
  return {{radius, dot(offset, surface.axis), 0}, {widening, dot(at.derivative, surface.axis), 0}};
}

/// A point seen along the direction of extrusion.
CurvePoint end_on(const ExtrudedSurface& surface, const CurvePoint& at) {
  return {rejection(at.position - surface.generatrix.start, surface.direction),
          rejection(at.derivative, surface.direction)};
}

/// Parameters close enough together for point inversion to start from; of a dense basis, the knots alone.
std::vector<double> search_samples(const SplineBasis& basis) {
  constexpr std::size_t kPlentyOfKnots = 24;
  constexpr int kLeastIntervals = 4;
  std::vector<double> knots = breakpoints(basis, basis.first(), basis.last());
  if (knots.size() > kPlentyOfKnots) return knots;
  const int spans = static_cast<int>(knots.size() - 1);
  return subdivided(knots, std::max(basis.degree + 1, kLeastIntervals / spans));
}

/// Finds out whether the surface is closed or has poles at the ends of one parameter. `sample` takes one of `steps`
/// places along that parameter, and one of `count` along the other.
template <class Sample>
void classify_ends(ParameterRange& range, std::size_t steps, std::size_t count, const Sample& sample) {
  double along = 0;
  double across = 0;
  for (std::size_t step = 0; step < steps; ++step) {
    for (std::size_t i = 0; i < count; ++i) {
      along = std::max(along, squared_norm(sample(step, i) - sample(0, i)));
      across = std::max(across, squared_norm(sample(step, i) - sample(step, 0)));
    }
  }
  const double closure = std::min(tolerance::kClosure, tolerance::kGapPerWidth * std::sqrt(along));
  const double collapse = std::min(tolerance::kCollapsedSide, tolerance::kGapPerWidth * std::sqrt(across));
  const std::array<std::size_t, 2> ends{0, steps - 1};
  std::array<bool, 2> collapsed{true, true};
  range.closed = true;
  for (std::size_t i = 0; i < count; ++i) {
    range.closed = range.closed && distance(sample(ends[0], i), sample(ends[1], i)) <= closure;
    for (const std::size_t end : {0U, 1U})
      collapsed[end] = collapsed[end] && distance(sample(ends[end], i), sample(ends[end], 0)) <= collapse;
  }
  for (const std::size_t end : {0U, 1U}) {
    if (collapsed[end]) range.poles[end] = sample(ends[end], 0);
  }
  if (collapsed[0] && collapsed[1]) range.closed = false;
}

}  // namespace

SurfaceChart::SurfaceChart(const Surface& surface) : surface_(&surface) {
  std::visit([this](const auto& kind) { initialise(kind); }, surface);
}

void SurfaceChart::initialise(const Plane& /*plane*/) {}

void SurfaceChart::initialise(const Cylinder& /*cylinder*/) { ranges_[kU] = kAngle; }

void SurfaceChart::initialise(const Sphere& sphere) {
  ranges_[kU] = kAngle;
  ranges_[kV] = {-kPi / 2,
                 kPi / 2,
                 false,
                 {sphere.frame.point({0, 0, -sphere.radius}), sphere.frame.point({0, 0, sphere.radius})}};
}

void SurfaceChart::initialise(const Torus& torus) {
  ranges_[kU] = ranges_[kV] = kAngle;
  if (torus.major_radius > torus.minor_radius + tolerance::kPoint) return;
  // The tube reaches the axis; its outer part is meant.
  const double half_range = std::acos(std::max(-1.0, -torus.major_radius / torus.minor_radius));
  const double height = torus.minor_radius * std::sin(half_range);
  ranges_[kV] = {
      -half_range, half_range, false, {torus.frame.point({0, 0, -height}), torus.frame.point({0, 0, height})}};
}

void SurfaceChart::initialise_generatrix(const TrimmedCurve& generatrix, ParameterRange& range) {
  if (!generatrix.curve) return;
  if (const auto* spline = std::get_if<BSplineCurve>(generatrix.curve.get())) {
    const auto fraction = [&](double t) { return (t - generatrix.from) / (generatrix.to - generatrix.from); };
    std::tie(range.first, range.last) = std::minmax({fraction(spline->basis.first()), fraction(spline->basis.last())});
    const TrimmedCurve whole = subcurve(generatrix, range.first, range.last);
    range.closed = distance(whole.start, whole.end) <= tolerance::kClosure;
    generatrix_parameters_ = subdivided(breakpoints(whole), 2 * spline->basis.degree - 1);
    for (double& sample : generatrix_parameters_) sample = std::lerp(range.first, range.last, sample);
  } else {
    // A conic goes on to its full period, which is centred on the trimmed part.
    const double half_period = kPi / std::abs(generatrix.to - generatrix.from);
    range = {0.5 - half_period, 0.5 + half_period, true, {}};
    generatrix_parameters_ = subdivided(std::array{range.first, range.last}, kConicIntervals);
  }
}

void SurfaceChart::initialise(const RevolvedSurface& surface) {
  ranges_[kU] = kAngle;
  initialise_generatrix(surface.generatrix, ranges_[kV]);
  stop_at_axis(surface);
  for (const double s : generatrix_parameters_) {
    generatrix_points_.push_back(in_meridian(surface, kernel::evaluate(surface.generatrix, s)).position);
  }
}

/// Ends the range of v at poles where the generatrix meets the axis.
void SurfaceChart::stop_at_axis(const RevolvedSurface& surface) {
  ParameterRange& v = ranges_[kV];
  const auto off_axis = [&](double s) {
    const CurvePoint at = kernel::evaluate(surface.generatrix, s);
    return CurvePoint{rejection(at.position - surface.origin, surface.axis), rejection(at.derivative, surface.axis)};
  };
  // The part that is meant is the one about the generatrix's point furthest from the axis.
  const std::array fractions{0.5, 0.25, 0.75};
  const double seed = std::ranges::max(fractions, {}, [&](double s) { return squared_norm(off_axis(s).position); });
  const auto stop = [&](const Inversion& found) {
    if (found.squared_distance > tolerance::kCollapsedSide * tolerance::kCollapsedSide) return;
    const bool ahead = found.parameter > seed;
    if (ahead ? found.parameter > v.last : found.parameter < v.first) return;
    double& bound = ahead ? v.last : v.first;
    bound = found.parameter;
    v.poles[ahead ? 1 : 0] = kernel::evaluate(surface.generatrix, found.parameter).position;
    v.closed = false;
  };
  if (!surface.generatrix.curve) {
    if (norm(off_axis(seed).derivative) > tolerance::kPoint) stop(invert_locally(off_axis, {}, seed, v.first, v.last));
    return;
  }
  for (std::size_t i = 1; i < generatrix_parameters_.size(); ++i) {
    const double low = generatrix_parameters_[i - 1];
    const double high = generatrix_parameters_[i];
    stop(invert_locally(off_axis, {}, (low + high) / 2, low, high));
  }
  std::erase_if(generatrix_parameters_, [&](double s) { return s <= v.first || s >= v.last; });
  generatrix_parameters_.insert(generatrix_parameters_.begin(), v.first);
  generatrix_parameters_.push_back(v.last);
}

void SurfaceChart::initialise(const ExtrudedSurface& surface) {
  initialise_generatrix(surface.generatrix, ranges_[kU]);
  for (const double s : generatrix_parameters_) {
    generatrix_points_.push_back(end_on(surface, kernel::evaluate(surface.generatrix, s)).position);
  }
}

void SurfaceChart::initialise(const BSplineSurface& surface) {
  ranges_[kU] = {surface.u.first(), surface.u.last(), false, {}};
  ranges_[kV] = {surface.v.first(), surface.v.last(), false, {}};
  const std::vector<double> us = search_samples(surface.u);
  const std::vector<double> vs = search_samples(surface.v);
  const std::vector<Vec3> points = grid_points(surface, us, vs);
  seeds_.reserve(points.size());
  for (const double u : us) {
    for (const double v : vs) seeds_.push_back({{u, v}, points[seeds_.size()]});
  }
  const auto grid = [&](std::size_t i, std::size_t j) { return seeds_[i * vs.size() + j].point; };
  classify_ends(ranges_[kU], us.size(), vs.size(), grid);
  classify_ends(ranges_[kV], vs.size(), us.size(), [&](std::size_t j, std::size_t i) { return grid(i, j); });

  // A pole tells nothing about the parameter that runs along it.
  for (const ParameterRange& range : ranges_) {
    for (const std::optional<Vec3>& pole : range.poles) {
      if (!pole) continue;
      std::erase_if(
          seeds_, [&](const InversionSeed& seed) { return distance(*pole, seed.point) <= tolerance::kCollapsedSide; });
    }
  }
}

Vec2 SurfaceChart::wrapped(const Vec2& uv) const { return {ranges_[kU].wrapped(uv.x), ranges_[kV].wrapped(uv.y)}; }

SurfacePoint SurfaceChart::evaluate(const Vec2& uv) const { return kernel::evaluate(*surface_, wrapped(uv)); }

Vec3 SurfaceChart::normal(const Vec2& uv, const SurfacePoint& at) const {
  const auto extent = [](const ParameterRange& range) { return std::isfinite(range.period()) ? range.period() : 1; };
  const Vec3 product = cross(at.du, at.dv);
  // The length and area that the surface would have if its derivatives were the same everywhere.
  const double length = std::max(norm(at.du) * extent(ranges_[kU]), norm(at.dv) * extent(ranges_[kV]));
  const double area = norm(product) * extent(ranges_[kU]) * extent(ranges_[kV]);
  if (area > tolerance::kSingularRadius * kTwoPi * length) return normalized(product);

  const auto inward = [&](const ParameterRange& range, double t) {
    return t + (t - range.first <= range.last - t ? tolerance::kNormalInset : -tolerance::kNormalInset) * extent(range);
  };
  const SurfacePoint beside = evaluate({inward(ranges_[kU], uv.x), inward(ranges_[kV], uv.y)});
  return normalized(cross(beside.du, beside.dv));
}

Vec2 SurfaceChart::project(const Vec3& point, const std::optional<Vec2>& guess) const {
  if (const auto* plane = std::get_if<Plane>(surface_)) {
    const Vec3 offset = point - plane->frame.origin;
    return {dot(offset, plane->frame.x_axis), dot(offset, plane->frame.y_axis)};
  }
  if (const auto* cylinder = std::get_if<Cylinder>(surface_)) {
    const Vec3 at = cylindrical(cylinder->frame, point);
    return {at.x, at.z};
  }
  if (const auto* sphere = std::get_if<Sphere>(surface_)) {
    const Vec3 at = cylindrical(sphere->frame, point);
    return {at.x, std::atan2(at.z, at.y)};
  }
  if (const auto* torus = std::get_if<Torus>(surface_)) {
    const Vec3 at = cylindrical(torus->frame, point);
    return {at.x, ranges_[kV].wrapped(std::atan2(at.z, at.y - torus->major_radius))};
  }
  if (const auto* revolved = std::get_if<RevolvedSurface>(surface_)) return project_on(*revolved, point);
  if (const auto* extruded = std::get_if<ExtrudedSurface>(surface_)) return project_on(*extruded, point);
  return project_on_spline(point, guess);
}

Vec2 SurfaceChart::project_on(const RevolvedSurface& surface, const Vec3& point) const {
  const auto meridian = [&](double s) { return in_meridian(surface, kernel::evaluate(surface.generatrix, s)); };
  const Vec3 wanted = in_meridian(surface, {point, {}}).position;
  const double v = generatrix_parameters_.empty()
                       ? invert_locally(meridian, wanted, 0.5, ranges_[kV].first, ranges_[kV].last).parameter
                       : invert_globally(meridian, wanted, generatrix_parameters_, generatrix_points_).parameter;
  const Vec3 from = rejection(kernel::evaluate(surface.generatrix, v).position - surface.origin, surface.axis);
  const Vec3 to = point - surface.origin;
  return {ranges_[kU].wrapped(std::atan2(dot(cross(from, to), surface.axis), dot(from, to))), v};
}

Vec2 SurfaceChart::project_on(const ExtrudedSurface& surface, const Vec3& point) const {
  const auto outline = [&](double s) { return end_on(surface, kernel::evaluate(surface.generatrix, s)); };
  const Vec3 wanted = end_on(surface, {point, {}}).position;
  const double u = generatrix_parameters_.empty()
                       ? invert_locally(outline, wanted, 0.5, ranges_[kU].first, ranges_[kU].last).parameter
                       : invert_globally(outline, wanted, generatrix_parameters_, generatrix_points_).parameter;
  return {u, dot(point - kernel::evaluate(surface.generatrix, u).position, surface.direction)};
}

Vec2 SurfaceChart::project_on_spline(const Vec3& point, const std::optional<Vec2>& guess) const {
  const SurfaceFunction spline = [this](const Vec2& uv) { return evaluate(uv); };
  SurfaceInversion best;
  if (guess) best = invert_from_guess(spline, ranges_, point, wrapped(*guess));
  if (best.squared_distance > tolerance::kOnSurface * tolerance::kOnSurface) {
    const SurfaceInversion afresh = invert_from_seeds(spline, ranges_, point, seeds_, tolerance::kOnSurface);
    if (afresh.squared_distance < best.squared_distance) best = afresh;
  }
  return wrapped(best.uv);
}

}  // namespace ifckernel::kernel
