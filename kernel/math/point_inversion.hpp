#pragma once

// Point inversion on a parametric curve: damped Gauss-Newton steps on the squared distance, of which only those that
// come nearer are kept. The global search is a branch and bound over the chords of a polyline that follows the curve.

#include <algorithm>
#include <span>
#include <vector>

#include "kernel/math/bspline.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {

struct Inversion {
  double parameter = 0;
  double squared_distance = Box::kFar;
};

/// Shortens the steps of an iteration while they fail to improve on the best point, and lengthens them again.
class StepDamping {
 public:
  [[nodiscard]] double factor() const { return factor_; }
  void after_success() { factor_ = std::min(1.0, 2 * factor_); }
  void after_failure() { factor_ /= 4; }

 private:
  double factor_ = 1;
};

/// Walks downhill from `guess` to a point of `curve`, a function to CurvePoint, that is locally nearest to `point`.
template <class Function>
Inversion invert_locally(const Function& curve, const Vec3& point, double guess, double low, double high) {
  constexpr int kSteps = 60;
  CurvePoint at = curve(guess);
  Inversion best{guess, squared_norm(at.position - point)};
  StepDamping damping;
  for (int step = 0; step < kSteps; ++step) {
    const double squared_speed = squared_norm(at.derivative);
    const double move =
        squared_speed > 0 ? damping.factor() * dot(point - at.position, at.derivative) / squared_speed : 0;
    const double next = std::clamp(best.parameter + move, low, high);
    if (!(std::abs(next - best.parameter) * std::sqrt(squared_speed) > tolerance::kProjection)) break;
    const CurvePoint there = curve(next);
    if (const double gap = squared_norm(there.position - point); gap < best.squared_distance) {
      best = {next, gap};
      at = there;
      damping.after_success();
    } else {
      damping.after_failure();
    }
  }
  return best;
}

/// The nearest point anywhere; `positions` are the curve's at the ascending `parameters`, and follow it roughly.
template <class Function>
Inversion invert_globally(const Function& curve, const Vec3& point, std::span<const double> parameters,
                          std::span<const Vec3> positions) {
  struct Candidate {
    double lower_bound;
    double guess;
    std::size_t chord;
  };
  // Between samples the curve is taken to stray from its chord by less than this fraction of the chord's length.
  constexpr double kBulge = 0.25;
  std::vector<Candidate> candidates;
  double upper_bound = Box::kFar;
  for (std::size_t i = 0; i + 1 < positions.size(); ++i) {
    const Vec3 chord = positions[i + 1] - positions[i];
    const double size = norm(chord);
    const double fraction = size > 0 ? std::clamp(dot(point - positions[i], chord) / (size * size), 0.0, 1.0) : 0.5;
    const double gap = distance(point, positions[i] + chord * fraction);
    upper_bound = std::min(upper_bound, gap + kBulge * size);
    if (gap - kBulge * size <= upper_bound) {
      candidates.push_back({gap - kBulge * size, std::lerp(parameters[i], parameters[i + 1], fraction), i});
    }
  }
  std::ranges::sort(candidates, {}, &Candidate::lower_bound);
  Inversion best{parameters[0]};
  for (const auto& [lower_bound, guess, chord] : candidates) {
    const double gap = std::sqrt(best.squared_distance);
    if (lower_bound > gap || gap <= tolerance::kProjection) break;
    const Inversion found = invert_locally(curve, point, guess, parameters[chord], parameters[chord + 1]);
    if (found.squared_distance < best.squared_distance) best = found;
  }
  return best;
}

}  // namespace ifckernel::kernel
