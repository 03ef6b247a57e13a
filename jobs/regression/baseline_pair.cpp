// Compares what two baselines have of an element, by the best that both have: its triangles, or else the sums over its
// corners together with its measures, or else its measures alone.
#include <numbers>
#include "jobs/regression/geometry_matching.hpp"
#include "jobs/regression/looks.hpp"
#include "jobs/regression/model_pair.hpp"
#include "jobs/regression/solid_deviation.hpp"
#include "jobs/regression/triangle_record.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/measure/corner_sums.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/measures.hpp"

namespace ifckernel::jobs {
namespace {

Standing standing_of(const MeasuredElement& element) {
  return {element.diagnostics, element.measures ? element.measures->box : Box(),
          element.measures && element.measures->closed};
}

/// One element in two baselines. Both have measures.
class Judge {
 public:
  Judge(const MeasuredElement& before, const MeasuredElement& after, const Transform& motion, SecondOpinion opinion,
        const CompareOptions& options)
      : before_(before),
        after_(after),
        then_(before.measures.value()),
        now_(after.measures.value()),
        motion_(motion),
        opinion_(opinion),
        tolerance_{options.distance, options.relative} {}

  void judge(Verdicts& verdicts) const {
    if (tolerance_.relative > 0 && !by_measures()) return;
    if (has_triangles()) {
      verdicts.shape = by_triangles(before_.evidence.value(), after_.evidence.value());
    } else if (has_corner_sums()) {
      verdicts.shape = by_corner_sums(before_.evidence.value(), after_.evidence.value());
    } else {
      verdicts.shape = by_measures();
      verdicts.is_rough = true;
    }
  }

 private:
  [[nodiscard]] bool is_turned() const { return motion_ != translation(motion_.origin); }

  [[nodiscard]] bool has_triangles() const {
    return before_.evidence && after_.evidence && !before_.evidence->triangles.empty() &&
           !after_.evidence->triangles.empty();
  }

  /// They hold for one attitude, and for one fineness of what is curved.
  [[nodiscard]] bool has_corner_sums() const {
    if (!before_.evidence || !after_.evidence || is_turned()) return false;
    const auto [finer, coarser] = std::minmax(before_.evidence->deflection, after_.evidence->deflection);
    return finer == 0 || finer == coarser;
  }

  /// The old measures where the model's motion has taken them, as far as messages and shifts need.
  [[nodiscard]] Measures moved_measures() const {
    Measures moved = then_;
    for (Box* box : {&moved.box, &moved.faceting.box}) *box = transformed(*box, motion_);
    for (Moments* moments : {&moved.solid, &moved.surface}) moments->centroid = motion_.point(moments->centroid);
    return moved;
  }

  [[nodiscard]] std::optional<Verdict> by_measures() const {
    if (!is_turned()) return judge_measures(moved_measures(), now_, tolerance_);
    if (kernel::is_same_after(motion_, then_, now_, tolerance_)) return std::nullopt;
    const Vec3 shift = now_.surface.centroid - motion_.point(then_.surface.centroid);
    if (kernel::is_same_after(translation(shift) * motion_, then_, now_, tolerance_))
      return Verdict{ChangeKind::moved, norm(shift), "It moved by " + vector_text(shift) + "."};
    return Verdict{ChangeKind::reshaped, norm(shift), "Its shape is another, or it turned otherwise than the model."};
  }

  [[nodiscard]] std::optional<Verdict> second_opinion() const {
    return opinion_ == SecondOpinion::none ? std::nullopt : by_measures();
  }

  [[nodiscard]] std::optional<Verdict> by_triangles(const Evidence& then, const Evidence& now) const {
    if (motion_ == Transform{} && then.origin == now.origin && then.triangles == now.triangles) return second_opinion();
    const kernel::IndexedSurface before = unpack_triangles(then).moved(motion_);
    const kernel::IndexedSurface after = unpack_triangles(now);
    const kernel::Context context;
    const auto [greatest, has_buried_faces] = solid_deviation(before, after, tolerance_.distance, context);
    const auto measures = [&] { return std::pair{moved_measures(), now_}; };
    if (greatest) return judge_deviation(*greatest, before, after, measures, tolerance_.distance, context);
    const bool is_coarse = before.inaccuracy().rounding + after.inaccuracy().rounding > tolerance::kFlush;
    return (is_coarse || opinion_ == SecondOpinion::always) && !has_buried_faces ? second_opinion() : std::nullopt;
  }

  [[nodiscard]] std::optional<Verdict> by_corner_sums(const Evidence& then, const Evidence& now) const {
    const Vec3 shift = now.origin - motion_.point(then.origin);
    if (kernel::agree(then.corners, now.corners, tolerance_.distance)) {
      std::optional<Verdict> verdict = second_opinion();
      if (verdict || norm(shift) <= std::numbers::sqrt3 * tolerance_.distance + tolerance::kPoint) return verdict;
      return Verdict{ChangeKind::moved, norm(shift), "It moved by " + vector_text(shift) + "."};
    }
    if (std::optional<Verdict> verdict = by_measures()) return verdict;
    return Verdict{ChangeKind::reshaped, 0,
                   "Some of its corners or facets are elsewhere. It has too many for a baseline to tell where or how "
                   "far; the old model would."};
  }

  const MeasuredElement& before_;
  const MeasuredElement& after_;
  const Measures& then_;
  const Measures& now_;
  const Transform& motion_;
  SecondOpinion opinion_;
  kernel::ShapeTolerance tolerance_;
};

class BaselinePair final : public ModelPair {
 public:
  BaselinePair(const MeasuredModel& before, const MeasuredModel& after, SecondOpinion opinion,
               const CompareOptions& options)
      : before_(before.elements), after_(after.elements), opinion_(opinion), options_(options) {}

  void measure(const Group& /*elements*/) override {}

  std::vector<kernel::Anchor> anchors(std::span<const Pair> pairs) override {
    std::vector<kernel::Anchor> anchors;
    for (const Pair& pair : pairs) {
      const MeasuredElement& then = before_[pair.before.value()];
      const MeasuredElement& now = after_[pair.after.value()];
      // A baseline without evidence lists every element that has moved.
      if (then.measures && now.measures && then.evidence && now.evidence)
        anchors.push_back(anchor_of(*then.measures, *now.measures, options_.distance));
    }
    return anchors;
  }

  std::vector<Verdicts> judge(std::span<const Pair> pairs, const Transform& motion) override {
    std::vector<Verdicts> all;
    all.reserve(pairs.size());
    for (const Pair& pair : pairs)
      all.push_back(judge(before_[pair.before.value()], after_[pair.after.value()], motion));
    return all;
  }

 private:
  [[nodiscard]] Verdicts judge(const MeasuredElement& before, const MeasuredElement& after,
                               const Transform& motion) const {
    const Standing then = standing_of(before);
    const Standing now = standing_of(after);
    Verdicts verdicts{judge_standing(then, now), {}, then.box, now.box};
    if (!verdicts.shape && before.measures && after.measures)
      Judge(before, after, motion, opinion_, options_).judge(verdicts);
    if (!options_.appearance || !before.evidence || !after.evidence) return verdicts;
    verdicts.looks = other_looks(before.evidence->looks, after.evidence->looks);
    if (verdicts.looks || verdicts.shape) return verdicts;
    verdicts.looks = rearranged_looks(
        before.evidence->looks, after.evidence->looks,
        translation(-after.evidence->origin) * motion * translation(before.evidence->origin), diagonal(now.box));
    return verdicts;
  }

  const std::vector<MeasuredElement>& before_;
  const std::vector<MeasuredElement>& after_;
  SecondOpinion opinion_;
  const CompareOptions& options_;
};

}  // namespace

std::unique_ptr<ModelPair> pair_of_baselines(const MeasuredModel& before, const MeasuredModel& after,
                                             SecondOpinion opinion, const CompareOptions& options) {
  return std::make_unique<BaselinePair>(before, after, opinion, options);
}

}  // namespace ifckernel::jobs
