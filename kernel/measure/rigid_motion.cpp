// Sample consensus (Fischler and Bolles, 1981), without chance: there are so few anchors that every one, every two and
// many threes of them can propose a motion.
#include "kernel/measure/rigid_motion.hpp"

#include <algorithm>
#include <vector>
#include "kernel/math/transform.hpp"

namespace ifckernel::kernel {
namespace {

/// How many anchors a motion misses, and by how much those that it takes.
std::pair<std::size_t, double> misfit(const Transform& motion, std::span<const Anchor> anchors) {
  std::pair<std::size_t, double> result{0, 0};
  for (const auto& [before, after, slack] : anchors) {
    const double miss = distance(motion.point(before), after) / slack;
    result.first += miss <= 1 ? 0 : 1;
    result.second += miss <= 1 ? miss * miss : 0;
  }
  return result;
}

Transform laid_over(const Anchor& origin, const Anchor& along, const Vec3& up_before, const Vec3& up_after) {
  return frame(origin.after, up_after, along.after - origin.after) *
         inverse(frame(origin.before, up_before, along.before - origin.before));
}

std::vector<Transform> shifts(std::span<const Anchor> anchors) {
  std::vector<Transform> motions;
  for (const Anchor& anchor : anchors) motions.push_back(translation(anchor.after - anchor.before));
  return motions;
}

std::vector<Transform> upright_turns(std::span<const Anchor> anchors) {
  std::vector<Transform> motions;
  for (std::size_t i = 0; i < anchors.size(); ++i) {
    for (const Anchor& along : anchors.first(i)) motions.push_back(laid_over(anchors[i], along, {0, 0, 1}, {0, 0, 1}));
  }
  return motions;
}

std::vector<Transform> other_turns(std::span<const Anchor> anchors) {
  std::vector<Transform> motions;
  for (std::size_t i = 1; i < anchors.size(); ++i) {
    const Anchor& a = anchors[i];
    const Anchor& b = anchors[i - 1];
    for (const Anchor& c : anchors) {
      const Vec3 before = cross(b.before - a.before, c.before - a.before);
      const Vec3 after = cross(b.after - a.after, c.after - a.after);
      if (squared_norm(before) > 0 && squared_norm(after) > 0) motions.push_back(laid_over(a, b, before, after));
    }
  }
  return motions;
}

}  // namespace

std::optional<Transform> prevailing_motion(std::span<const Anchor> anchors) {
  if (anchors.empty()) return std::nullopt;
  std::optional<Transform> best;
  std::size_t fewest = std::min(misfit({}, anchors).first, anchors.size() / 3 + 1);
  for (const auto candidates : {shifts, upright_turns, other_turns}) {
    const std::vector<Transform> motions = fewest == 0 ? std::vector<Transform>() : candidates(anchors);
    if (motions.empty()) continue;
    const Transform motion = std::ranges::min(motions, {}, [&](const Transform& t) { return misfit(t, anchors); });
    if (misfit(motion, anchors).first >= fewest) continue;
    fewest = misfit(motion, anchors).first;
    best = motion;
  }
  return best;
}

}  // namespace ifckernel::kernel
