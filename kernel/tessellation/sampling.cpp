// Samples curves within a chordal deflection and an angle. A circle gets equal steps, from the formula for the sagitta.
// Any other curve is cut at its kinks. Between them, the number of chords that its curvature calls for is accumulated
// along a fine polyline, and the samples are spaced to divide that sum equally. A chord that still fails is bisected.

#include "kernel/tessellation/sampling.hpp"

#include <algorithm>
#include <array>

#include "kernel/math/subdivision.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/meshes.hpp"

namespace ifckernel::kernel {
namespace {

using tolerance::kBesideKnot;

struct Probe {
  double fraction;
  Vec3 position;
  Vec3 tangent;
};

Probe probe(const TrimmedCurve& segment, double fraction) {
  const CurvePoint at = evaluate(segment, fraction);
  return {fraction, at.position, normalized(at.derivative)};
}

/// The ends of the segment, and the kinks between.
std::vector<double> kinks(const TrimmedCurve& segment) {
  const auto* spline = std::get_if<BSplineCurve>(segment.curve.get());
  if (spline == nullptr) return {0, 1};
  std::vector<double> fractions = breakpoints(segment);
  std::erase_if(fractions, [&](double fraction) {
    if (fraction == 0 || fraction == 1) return false;
    const auto [arriving, leaving] = tangents_at(segment, fraction);
    return spline->basis.degree > 1 && squared_norm(arriving - leaving) < tolerance::kKink * tolerance::kKink;
  });
  return fractions;
}

/// Bisects a chord until each part is fine enough.
void refine(const TrimmedCurve& segment, const MeshTolerance& mesh_tolerance, const Probe& from, const Probe& to,
            int depth, std::vector<double>& fractions) {
  const Vec3 along = normalized(to.position - from.position);
  const Probe middle = probe(segment, (from.fraction + to.fraction) / 2);
  const auto strays = [&](const Vec3& point) {
    return norm(rejection(point - from.position, along)) > mesh_tolerance.deflection;
  };
  const auto quarter = [&](double t) { return evaluate(segment, std::lerp(from.fraction, to.fraction, t)).position; };
  const auto bends_too_much = [&] {
    return distance(from.position, to.position) > tolerance::kShortChord &&
           angle_between(from.tangent, to.tangent) > mesh_tolerance.angle * (1 + tolerance::kChordAngleSlack);
  };
  const bool coarse = strays(middle.position) || strays(quarter(0.25)) || strays(quarter(0.75)) || bends_too_much();
  if (coarse && depth > 0) {
    refine(segment, mesh_tolerance, from, middle, depth - 1, fractions);
    refine(segment, mesh_tolerance, middle, to, depth - 1, fractions);
  } else {
    fractions.push_back(to.fraction);
  }
}

/// Spaces samples so that each chord does an equal part of the bending, which takes far fewer than halving alone.
void sample_smooth(const TrimmedCurve& segment, const std::vector<double>& fine, const MeshTolerance& mesh_tolerance,
                   const Context& context, std::vector<double>& fractions) {
  std::vector<double> needed{0};  // The chords needed up to each of `fine`.
  Probe before = probe(segment, fine.front() + kBesideKnot);
  for (std::size_t i = 1; i < fine.size(); ++i) {
    const Probe here = probe(segment, i + 1 < fine.size() ? fine[i] : fine[i] - kBesideKnot);
    const double angle = angle_between(before.tangent, here.tangent);
    const double sag = distance(before.position, here.position) * angle / 8;
    needed.push_back(needed.back() +
                     std::max(angle / mesh_tolerance.angle, std::sqrt(sag / mesh_tolerance.deflection)));
    before = here;
  }
  constexpr int kMostBisections = 10;
  const Index steps = step_count(needed.back() * tolerance::kChordSurplus, context);
  Probe from = probe(segment, fine.front() + kBesideKnot);
  for (Index step = 1, interval = 1; step <= steps; ++step) {
    context.checkpoint();
    const double wanted = needed.back() * step / steps;
    while (interval + 1 < needed.size() && needed[interval] < wanted) ++interval;
    const double part = (wanted - needed[interval - 1]) / (needed[interval] - needed[interval - 1]);
    const Probe to =
        probe(segment, step < steps ? std::lerp(fine[interval - 1], fine[interval], part) : fine.back() - kBesideKnot);
    refine(segment, mesh_tolerance, from, to, kMostBisections, fractions);
    from = to;
  }
  fractions.back() = fine.back();
}

}  // namespace

Index step_count(double steps, const Context& context) {
  constexpr std::uint64_t kIndexable = 1U << 28U;
  enforce_limit("triangles", std::min(context.limits().triangles, kIndexable), steps);
  return static_cast<Index>(std::max(1.0, std::ceil(steps * (1 - tolerance::kStepRounding))));
}

Index arc_steps(double radius, double sweep, const MeshTolerance& mesh_tolerance, const Context& context) {
  const double by_deflection = 4 * std::asin(std::sqrt(std::min(1.0, mesh_tolerance.deflection / (2 * radius))));
  const Index steps = step_count(std::abs(sweep) / std::min(mesh_tolerance.angle, by_deflection), context);
  // Whole and half circles get points at their quarters, so that the mesh has their box.
  const auto sweeps = [&](double angle) { return std::abs(std::abs(sweep) - angle) < tolerance::kWholeArc; };
  Index multiple = 1;
  if (sweeps(kPi)) multiple = 2;
  if (sweeps(kTwoPi)) multiple = 4;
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
  std::vector<double> fractions{0};
  for (std::size_t i = 1; i < ends.size(); ++i) {
    const std::span<const double> smooth(std::ranges::lower_bound(breaks, ends[i - 1]),
                                         std::ranges::upper_bound(breaks, ends[i]));
    sample_smooth(segment, subdivided(smooth, smooth.size() > 4 ? 2 : 6), mesh_tolerance, context, fractions);
  }
  return fractions;
}

std::pair<Vec3, Vec3> tangents_at(const TrimmedCurve& segment, double fraction) {
  if (!std::get_if<BSplineCurve>(segment.curve.get())) {
    const Vec3 only = tangent(segment, fraction);
    return {only, only};
  }
  return {tangent(segment, std::max(fraction - kBesideKnot, kBesideKnot)),
          tangent(segment, std::min(fraction + kBesideKnot, 1 - kBesideKnot))};
}

}  // namespace ifckernel::kernel
