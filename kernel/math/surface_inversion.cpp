// Point inversion on a parametric surface, for the kernel's own surfaces and for Open CASCADE's alike. It takes damped
// Gauss-Newton steps on the squared distance, which need first derivatives only. A step is kept only if it comes
// nearer, so the result is never further from the point than the start, and never outside an open range. The minimum is
// a local one.

#include "kernel/math/surface_inversion.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "kernel/math/least_squares.hpp"
#include "kernel/math/point_inversion.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/surfaces.hpp"

namespace ifckernel::kernel {
namespace {

constexpr int kMostSteps = 40;
constexpr std::size_t kSeedsTried = 4;  // The nearest seed may lie on another fold of the surface.
constexpr double kLongestStep = 0.25;   // As a fraction of the range.

bool leaves_range(const ParameterRange& range, double t, double step) {
  return !range.closed && ((t <= range.first && step < 0) || (t >= range.last && step > 0));
}

double limited(const ParameterRange& range, double step) {
  const double longest = kLongestStep * range.period();
  return std::clamp(step, -longest, longest);
}

/// On a side of the range that the step would cross, only the other parameter moves.
Vec2 gauss_newton_step(const SurfacePoint& at, const Vec2& uv, const ParameterRanges& ranges, const Vec3& point) {
  const Vec3 offset = point - at.position;
  Vec2 step = tangent_plane_step(at.du, at.dv, offset);
  const bool u_is_held = leaves_range(ranges[kU], uv.x, step.x);
  const bool v_is_held = leaves_range(ranges[kV], uv.y, step.y);
  if (u_is_held || v_is_held) step = tangent_plane_step(u_is_held ? Vec3{} : at.du, v_is_held ? Vec3{} : at.dv, offset);
  return {limited(ranges[kU], step.x), limited(ranges[kV], step.y)};
}

Vec2 clamped_to(const ParameterRanges& ranges, const Vec2& uv) {
  return {ranges[kU].clamped(uv.x), ranges[kV].clamped(uv.y)};
}

}  // namespace

SurfaceInversion invert_from_guess(const SurfaceFunction& surface, const ParameterRanges& ranges, const Vec3& point,
                                   const Vec2& guess) {
  SurfaceInversion best{clamped_to(ranges, guess)};
  SurfacePoint at = surface(best.uv);
  best.squared_distance = squared_norm(at.position - point);
  StepDamping damping;
  for (int i = 0; i < kMostSteps; ++i) {
    const Vec2 step = gauss_newton_step(at, best.uv, ranges, point) * damping.factor();
    const double negligible =
        tolerance::kProjection + tolerance::kInversionStepFraction * std::sqrt(best.squared_distance);
    if (!(norm(at.du * step.x + at.dv * step.y) > negligible)) break;
    const Vec2 next = clamped_to(ranges, best.uv + step);
    const SurfacePoint there = surface(next);
    if (const double squared_distance = squared_norm(there.position - point);
        squared_distance < best.squared_distance) {
      best = {next, squared_distance};
      at = there;
      damping.after_success();
    } else {
      damping.after_failure();
    }
  }
  return best;
}

SurfaceInversion invert_from_seeds(const SurfaceFunction& surface, const ParameterRanges& ranges, const Vec3& point,
                                   std::span<const InversionSeed> seeds, double near_enough) {
  // Squared distances and indices, ascending.
  std::array<std::pair<double, std::size_t>, kSeedsTried> nearest;
  nearest.fill({Box::kFar, seeds.size()});
  for (std::size_t i = 0; i < seeds.size(); ++i) {
    const double squared_distance = squared_norm(seeds[i].point - point);
    if (!(squared_distance < nearest.back().first)) continue;
    nearest.back() = {squared_distance, i};
    std::ranges::sort(nearest);
  }
  SurfaceInversion best{clamped_to(ranges, {})};
  for (const auto& [squared_distance, i] : nearest) {
    if (i == seeds.size() || best.squared_distance <= near_enough * near_enough) break;
    const SurfaceInversion found = invert_from_guess(surface, ranges, point, seeds[i].uv);
    if (found.squared_distance < best.squared_distance) best = found;
  }
  return best;
}

}  // namespace ifckernel::kernel
