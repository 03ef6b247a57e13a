#include "kernel/tessellation/sampling.hpp"

#include <algorithm>
#include <array>

#include "kernel/math/point_inversion.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

/// How far to one side of a kink its tangent is taken, as a share of the segment.
constexpr double kBeside = 1e-9;

struct Probe {
  double share;
  Vec3 position;
  Vec3 tangent;
};

Probe probe(const TrimmedCurve& segment, double share) {
  const CurvePoint at = evaluate(segment, share);
  return {share, at.position, normalized(at.derivative)};
}

/// The ends of the segment, and the kinks between.
std::vector<double> kinks(const TrimmedCurve& segment) {
  const auto* spline = std::get_if<BSplineCurve>(segment.curve.get());
  if (spline == nullptr) return {0, 1};
  std::vector<double> shares = breakpoints(segment);
  std::erase_if(shares, [&](double share) {
    if (share == 0 || share == 1) return false;
    const auto [arriving, leaving] = tangents_at(segment, share);
    return spline->basis.degree > 1 && squared_norm(arriving - leaving) < tolerance::kKink * tolerance::kKink;
  });
  return shares;
}

/// Halves a stretch until each chord is fine enough.
void refine(const TrimmedCurve& segment, const MeshTolerance& mesh_tolerance, const Probe& from, const Probe& to,
            int depth, std::vector<double>& shares) {
  const Vec3 along = normalized(to.position - from.position);
  const Probe middle = probe(segment, (from.share + to.share) / 2);
  const auto strays = [&](const Vec3& point) {
    return norm(rejection(point - from.position, along)) > mesh_tolerance.deflection;
  };
  const auto quarter = [&](double t) { return evaluate(segment, std::lerp(from.share, to.share, t)).position; };
  const bool coarse = strays(middle.position) || strays(quarter(0.25)) || strays(quarter(0.75)) ||
                      (distance(from.position, to.position) > 10 * tolerance::kFlush &&
                       angle_between(from.tangent, to.tangent) > mesh_tolerance.angle * (1 + tolerance::kKink));
  if (coarse && depth > 0) {
    refine(segment, mesh_tolerance, from, middle, depth - 1, shares);
    refine(segment, mesh_tolerance, middle, to, depth - 1, shares);
  } else {
    shares.push_back(to.share);
  }
}

/// Spaces samples so that each chord does an equal part of the bending, which takes far fewer than halving alone.
void sample_smooth(const TrimmedCurve& segment, const std::vector<double>& fine, const MeshTolerance& mesh_tolerance,
                   const Context& context, std::vector<double>& shares) {
  std::vector<double> needed{0};
  Probe before = probe(segment, fine.front() + kBeside);
  for (std::size_t i = 1; i < fine.size(); ++i) {
    const Probe here = probe(segment, i + 1 < fine.size() ? fine[i] : fine[i] - kBeside);
    const double turn = angle_between(before.tangent, here.tangent);
    const double sag = distance(before.position, here.position) * turn / 8;
    needed.push_back(needed.back() + std::max(turn / mesh_tolerance.angle, std::sqrt(sag / mesh_tolerance.deflection)));
    before = here;
  }
  constexpr double kSpare = 1.04;  // Spares most chords a halving.
  constexpr int kDeepest = 10;
  const Index steps = step_count(needed.back() * kSpare, context);
  Probe from = probe(segment, fine.front() + kBeside);
  for (Index step = 1, cell = 1; step <= steps; ++step) {
    const double wanted = needed.back() * step / steps;
    while (cell + 1 < needed.size() && needed[cell] < wanted) ++cell;
    const double part = (wanted - needed[cell - 1]) / (needed[cell] - needed[cell - 1]);
    const Probe to = probe(segment, step < steps ? std::lerp(fine[cell - 1], fine[cell], part) : fine.back() - kBeside);
    refine(segment, mesh_tolerance, from, to, kDeepest, shares);
    from = to;
  }
  shares.back() = fine.back();
}

}  // namespace

Index step_count(double steps, const Context& context) {
  constexpr std::uint64_t kIndexable = 1U << 28U;
  enforce_limit("triangles", std::min(context.limits().triangles, kIndexable), steps);
  return static_cast<Index>(std::max(1.0, std::ceil(steps * (1 - tolerance::kKnot))));
}

Index arc_steps(double radius, double sweep, const MeshTolerance& mesh_tolerance, const Context& context) {
  const double by_deflection = 4 * std::asin(std::sqrt(std::min(1.0, mesh_tolerance.deflection / (2 * radius))));
  const Index steps = step_count(std::abs(sweep) / std::min(mesh_tolerance.angle, by_deflection), context);
  // Whole and half circles get points at their quarters, so that the mesh has their box.
  const auto is = [&](double angle) { return std::abs(std::abs(sweep) - angle) < tolerance::kKink; };
  const Index multiple = is(kTwoPi) ? 4 : is(kPi) ? 2 : 1;
  return (steps + multiple - 1) / multiple * multiple;
}

std::vector<double> sample(const TrimmedCurve& segment, const MeshTolerance& mesh_tolerance, const Context& context) {
  if (!segment.curve || segment.from == segment.to) return {0, 1};
  if (const Ellipse* circle = as_circle(segment)) {
    const Index steps = arc_steps(circle->x_radius, segment.to - segment.from, mesh_tolerance, context);
    return subdivided(std::array{0.0, 1.0}, static_cast<int>(steps));
  }
  const auto* spline = std::get_if<BSplineCurve>(segment.curve.get());
  if (spline != nullptr && spline->basis.degree == 1) return breakpoints(segment);

  const std::vector<double> breaks = breakpoints(segment);
  const std::vector<double> ends = kinks(segment);
  std::vector<double> shares{0};
  for (std::size_t i = 1; i < ends.size(); ++i) {
    const std::span<const double> stretch(std::ranges::lower_bound(breaks, ends[i - 1]),
                                          std::ranges::upper_bound(breaks, ends[i]));
    sample_smooth(segment, subdivided(stretch, stretch.size() > 4 ? 2 : 6), mesh_tolerance, context, shares);
  }
  return shares;
}

std::pair<Vec3, Vec3> tangents_at(const TrimmedCurve& segment, double share) {
  if (!std::get_if<BSplineCurve>(segment.curve.get())) {
    const Vec3 only = tangent(segment, share);
    return {only, only};
  }
  return {tangent(segment, std::max(share - kBeside, kBeside)),
          tangent(segment, std::min(share + kBeside, 1 - kBeside))};
}

}  // namespace ifckernel::kernel
