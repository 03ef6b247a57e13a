#include "kernel/math/surface_chart.hpp"

#include <algorithm>

#include "kernel/math/point_inversion.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

constexpr ParameterRange kAngle{0, kTwoPi, true, {}};

double within(const ParameterRange& range, double t) {
  if (t >= range.first && t <= range.last) return t;
  if (!range.closed) return std::clamp(t, range.first, range.last);
  return t - range.period() * std::floor((t - range.first) / range.period());
}

/// The angle about the frame's z axis, the distance from that axis, and the height.
Vec3 cylindrical(const Transform& frame, const Vec3& point) {
  const Vec3 offset = point - frame.origin;
  const Vec2 level{dot(offset, frame.x_axis), dot(offset, frame.y_axis)};
  return {within(kAngle, std::atan2(level.y, level.x)), norm(level), dot(offset, frame.z_axis)};
}

/// A point in the half-plane of radius and height, where turning makes no difference.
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

std::vector<double> search_samples(const SplineBasis& basis) {
  constexpr std::size_t kPlenty = 24;
  const std::vector<double> knots = breakpoints(basis, basis.first(), basis.last());
  return subdivided(knots,
                    knots.size() > kPlenty ? 1 : std::max(basis.degree + 1, 4 / static_cast<int>(knots.size() - 1)));
}

/// Finds out from the samples at both ends of one parameter whether the surface closes or pinches there.
template <class Sample>
void classify_ends(ParameterRange& range, std::size_t count, const Sample& sample) {
  std::array<bool, 2> pinched{true, true};
  range.closed = true;
  for (std::size_t i = 0; i < count; ++i) {
    range.closed = range.closed && distance(sample(0, i), sample(1, i)) <= tolerance::kCurveGap;
    for (const std::size_t end : {0U, 1U}) {
      pinched[end] = pinched[end] && distance(sample(end, i), sample(end, 0)) <= tolerance::kCurveGap;
    }
  }
  for (const std::size_t end : {0U, 1U}) {
    if (pinched[end]) range.poles[end] = sample(end, 0);
  }
  if (pinched[0] && pinched[1]) range.closed = false;
}

struct Foot {
  Vec2 uv;
  double squared_distance = Box::kFar;
};

/// The Gauss-Newton step. Where the derivatives are nearly parallel or one vanishes, it uses the longer one alone.
Vec2 step_towards(const SurfacePoint& at, const Vec3& point) {
  const double uu = dot(at.du, at.du);
  const double uv = dot(at.du, at.dv);
  const double vv = dot(at.dv, at.dv);
  const Vec2 pull{dot(point - at.position, at.du), dot(point - at.position, at.dv)};
  const double determinant = uu * vv - uv * uv;
  if (determinant > tolerance::kParameter * uu * vv && determinant > 0) {
    return Vec2{pull.x * vv - pull.y * uv, pull.y * uu - pull.x * uv} * (1 / determinant);
  }
  return uu > vv ? Vec2{pull.x / uu, 0} : Vec2{0, vv > 0 ? pull.y / vv : 0};
}

Foot descend_surface(const SurfaceChart& chart, const Vec3& point, const Vec2& guess) {
  constexpr int kSteps = 40;
  const ParameterRange& u = chart.range(0);
  const ParameterRange& v = chart.range(1);
  SurfacePoint at = chart.evaluate(guess);
  Foot best{guess, squared_norm(at.position - point)};
  double damping = 1;
  for (int i = 0; i < kSteps; ++i) {
    Vec2 step = step_towards(at, point);
    const auto blocked = [](const ParameterRange& range, double t, double move) {
      return !range.closed && ((t <= range.first && move < 0) || (t >= range.last && move > 0));
    };
    const bool u_blocked = blocked(u, best.uv.x, step.x);
    const bool v_blocked = blocked(v, best.uv.y, step.y);
    if (u_blocked || v_blocked) {
      step = step_towards({at.position, u_blocked ? Vec3{} : at.du, v_blocked ? Vec3{} : at.dv}, point);
    }
    step =
        Vec2{std::clamp(step.x, -u.period() / 4, u.period() / 4), std::clamp(step.y, -v.period() / 4, v.period() / 4)} *
        damping;
    const double stride = norm(at.du * step.x + at.dv * step.y);
    if (!(stride > tolerance::kProjection + tolerance::kKink * std::sqrt(best.squared_distance))) break;
    const Vec2 next{within(u, best.uv.x + step.x), within(v, best.uv.y + step.y)};
    const SurfacePoint there = chart.evaluate(next);
    if (const double gap = squared_norm(there.position - point); gap < best.squared_distance) {
      best = {next, gap};
      at = there;
      damping = std::min(1.0, 2 * damping);
    } else {
      damping /= 4;
    }
  }
  return best;
}

}  // namespace

SurfaceChart::SurfaceChart(const Surface& surface) : surface_(&surface) {
  std::visit([this](const auto& kind) { initialise(kind); }, surface);
}

void SurfaceChart::initialise(const Plane& /*plane*/) {}

void SurfaceChart::initialise(const Cylinder& /*cylinder*/) { u_ = kAngle; }

void SurfaceChart::initialise(const Sphere& sphere) {
  u_ = kAngle;
  v_ = {-kPi / 2,
        kPi / 2,
        false,
        {sphere.frame.point({0, 0, -sphere.radius}), sphere.frame.point({0, 0, sphere.radius})}};
}

void SurfaceChart::initialise(const Torus& torus) {
  u_ = v_ = kAngle;
  if (torus.major_radius > torus.minor_radius + tolerance::kPoint) return;
  // The tube reaches the axis; its outer part is meant.
  const double half_range = std::acos(std::max(-1.0, -torus.major_radius / torus.minor_radius));
  const double height = torus.minor_radius * std::sin(half_range);
  v_ = {-half_range, half_range, false, {torus.frame.point({0, 0, -height}), torus.frame.point({0, 0, height})}};
}

void SurfaceChart::initialise_generatrix(const TrimmedCurve& generatrix, ParameterRange& range) {
  if (!generatrix.curve) return;
  if (const auto* spline = std::get_if<BSplineCurve>(generatrix.curve.get())) {
    const auto fraction = [&](double t) { return (t - generatrix.from) / (generatrix.to - generatrix.from); };
    std::tie(range.first, range.last) = std::minmax({fraction(spline->basis.first()), fraction(spline->basis.last())});
    const TrimmedCurve whole = subcurve(generatrix, range.first, range.last);
    range.closed = distance(whole.start, whole.end) <= tolerance::kCurveGap;
    first_samples_ = subdivided(breakpoints(whole), 2 * spline->basis.degree - 1);
    for (double& sample : first_samples_) sample = std::lerp(range.first, range.last, sample);
  } else {
    const double half_turn = kPi / std::abs(generatrix.to - generatrix.from);
    range = {0.5 - half_turn, 0.5 + half_turn, true, {}};
    first_samples_ = subdivided(std::array{range.first, range.last}, 16);
  }
}

void SurfaceChart::initialise(const RevolvedSurface& surface) {
  u_ = kAngle;
  initialise_generatrix(surface.generatrix, v_);
  stop_at_axis(surface);
  for (const double s : first_samples_) {
    sample_points_.push_back(in_meridian(surface, kernel::evaluate(surface.generatrix, s)).position);
  }
}

void SurfaceChart::stop_at_axis(const RevolvedSurface& surface) {
  const auto off_axis = [&](double s) {
    const CurvePoint at = kernel::evaluate(surface.generatrix, s);
    return CurvePoint{rejection(at.position - surface.origin, surface.axis), rejection(at.derivative, surface.axis)};
  };
  // The stretch that is meant is the one about the segment's point furthest from the axis.
  const std::array fractions{0.5, 0.25, 0.75};
  const double seed = std::ranges::max(fractions, {}, [&](double s) { return squared_norm(off_axis(s).position); });
  const auto stop = [&](const Inversion& found) {
    if (found.squared_distance > tolerance::kCurveGap * tolerance::kCurveGap) return;
    const bool ahead = found.parameter > seed;
    if (ahead ? found.parameter > v_.last : found.parameter < v_.first) return;
    (ahead ? v_.last : v_.first) = found.parameter;
    v_.poles[ahead ? 1 : 0] = kernel::evaluate(surface.generatrix, found.parameter).position;
    v_.closed = false;
  };
  if (!surface.generatrix.curve) {
    if (norm(off_axis(seed).derivative) > tolerance::kPoint)
      stop(invert_locally(off_axis, {}, seed, v_.first, v_.last));
    return;
  }
  for (std::size_t i = 1; i < first_samples_.size(); ++i) {
    const double low = first_samples_[i - 1];
    const double high = first_samples_[i];
    stop(invert_locally(off_axis, {}, (low + high) / 2, low, high));
  }
  std::erase_if(first_samples_, [&](double s) { return s <= v_.first || s >= v_.last; });
  first_samples_.insert(first_samples_.begin(), v_.first);
  first_samples_.push_back(v_.last);
}

void SurfaceChart::initialise(const ExtrudedSurface& surface) {
  initialise_generatrix(surface.generatrix, u_);
  for (const double s : first_samples_) {
    sample_points_.push_back(end_on(surface, kernel::evaluate(surface.generatrix, s)).position);
  }
}

void SurfaceChart::initialise(const BSplineSurface& surface) {
  u_ = {surface.u.first(), surface.u.last(), false, {}};
  v_ = {surface.v.first(), surface.v.last(), false, {}};
  first_samples_ = search_samples(surface.u);
  second_samples_ = search_samples(surface.v);
  for (const double u : first_samples_) {
    for (const double v : second_samples_) sample_points_.push_back(kernel::evaluate(surface, u, v).position);
  }
  const std::size_t rows = first_samples_.size();
  const std::size_t columns = second_samples_.size();
  classify_ends(u_, columns,
                [&](std::size_t end, std::size_t j) { return sample_points_[end * (rows - 1) * columns + j]; });
  classify_ends(v_, rows,
                [&](std::size_t end, std::size_t i) { return sample_points_[i * columns + end * (columns - 1)]; });
}

SurfacePoint SurfaceChart::evaluate(const Vec2& uv) const {
  return kernel::evaluate(*surface_, {within(u_, uv.x), within(v_, uv.y)});
}

Vec3 SurfaceChart::normal(const Vec2& uv, const SurfacePoint& at) const {
  const auto extent = [](const ParameterRange& range) { return std::isfinite(range.period()) ? range.period() : 1; };
  const Vec3 product = cross(at.du, at.dv);
  const double longer = std::max(norm(at.du) * extent(u_), norm(at.dv) * extent(v_));
  if (norm(product) * extent(u_) * extent(v_) > tolerance::kCurveGap * kTwoPi * longer) return normalized(product);

  constexpr double kNudge = 1e-3;
  const auto inward = [&](const ParameterRange& range, double t) {
    return t + (t - range.first <= range.last - t ? kNudge : -kNudge) * extent(range);
  };
  const SurfacePoint beside = evaluate({inward(u_, uv.x), inward(v_, uv.y)});
  return normalized(cross(beside.du, beside.dv));
}

Vec2 SurfaceChart::project(const Vec3& point, const std::optional<Vec2>& near) const {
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
    return {at.x, within(v_, std::atan2(at.z, at.y - torus->major_radius))};
  }
  if (const auto* revolved = std::get_if<RevolvedSurface>(surface_)) return project_on(*revolved, point);
  if (const auto* extruded = std::get_if<ExtrudedSurface>(surface_)) return project_on(*extruded, point);
  return project_on(std::get<BSplineSurface>(*surface_), point, near);
}

Vec2 SurfaceChart::project_on(const RevolvedSurface& surface, const Vec3& point) const {
  const auto meridian = [&](double s) { return in_meridian(surface, kernel::evaluate(surface.generatrix, s)); };
  const Vec3 wanted = in_meridian(surface, {point, {}}).position;
  const double v = first_samples_.empty() ? invert_locally(meridian, wanted, 0.5, v_.first, v_.last).parameter
                                          : invert_globally(meridian, wanted, first_samples_, sample_points_).parameter;
  const Vec3 from = rejection(kernel::evaluate(surface.generatrix, v).position - surface.origin, surface.axis);
  const Vec3 to = point - surface.origin;
  return {within(u_, std::atan2(dot(cross(from, to), surface.axis), dot(from, to))), v};
}

Vec2 SurfaceChart::project_on(const ExtrudedSurface& surface, const Vec3& point) const {
  const auto outline = [&](double s) { return end_on(surface, kernel::evaluate(surface.generatrix, s)); };
  const Vec3 wanted = end_on(surface, {point, {}}).position;
  const double u = first_samples_.empty() ? invert_locally(outline, wanted, 0.5, u_.first, u_.last).parameter
                                          : invert_globally(outline, wanted, first_samples_, sample_points_).parameter;
  return {u, dot(point - kernel::evaluate(surface.generatrix, u).position, surface.direction)};
}

Vec2 SurfaceChart::project_on(const BSplineSurface& /*surface*/, const Vec3& point,
                              const std::optional<Vec2>& near) const {
  constexpr double kOnSurface = tolerance::kCurveGap * tolerance::kCurveGap;
  Foot best;
  if (near) best = descend_surface(*this, point, {within(u_, near->x), within(v_, near->y)});
  if (best.squared_distance <= kOnSurface) return best.uv;

  // The nearest sample may lie on another fold of the surface, so several are tried.
  constexpr std::size_t kTries = 4;
  std::array<std::pair<double, std::size_t>, kTries> seeds;
  seeds.fill({Box::kFar, 0});
  const std::size_t columns = second_samples_.size();
  for (std::size_t i = 0; i < sample_points_.size(); ++i) {
    const double gap = squared_norm(sample_points_[i] - point);
    if (gap >= seeds.back().first) continue;
    const auto is_pole = [&](const std::optional<Vec3>& pole) {
      return pole && distance(*pole, sample_points_[i]) <= tolerance::kCurveGap;
    };
    if (std::ranges::any_of(u_.poles, is_pole) || std::ranges::any_of(v_.poles, is_pole)) continue;
    seeds.back() = {gap, i};
    std::ranges::sort(seeds);
  }
  for (const auto& [gap, i] : seeds) {
    const Foot found = descend_surface(*this, point, {first_samples_[i / columns], second_samples_[i % columns]});
    if (found.squared_distance < best.squared_distance) best = found;
    if (best.squared_distance <= kOnSurface) break;
  }
  return best.uv;
}

}  // namespace ifckernel::kernel
