// A few pairs suggest whether the model has moved as a whole. All pairs are then judged after that motion, and if too
// few bear it out, again without. So a wrong guess costs time, and never hides a change.
#include "jobs/regression/element_changes.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <utility>
#include "ifckernel/codes.hpp"
#include "jobs/regression/geometry_matching.hpp"
#include "kernel/math/transform.hpp"

namespace ifckernel::jobs {
namespace {

constexpr std::size_t kMostAnchors = 16;
constexpr std::size_t kFewestOfWholeModel = 3;

template <class T>
std::vector<T> sample_of(const std::vector<T>& all) {
  const std::size_t count = std::min(all.size(), kMostAnchors);
  std::vector<T> sample;
  sample.reserve(count);
  for (std::size_t i = 0; i < count; ++i) sample.push_back(all[i * all.size() / count]);
  return sample;
}

std::string motion_text(const Transform& motion) {
  constexpr std::string_view kRest = "Its elements are compared after that.";
  if (motion == translation(motion.origin))
    return fmt::format("The whole model has shifted by {}. {}", vector_text(motion.origin), kRest);
  const Vec3 turn = rotation_vector(motion) * (180 / kPi);
  const Vec3 axis = normalized(turn);
  const std::string about = turn.x == 0 && turn.y == 0 ? fmt::format("{:.6g}° about Z", turn.z)
                                                       : fmt::format("{:.6g}° about ({:.3f}, {:.3f}, {:.3f})",
                                                                     norm(turn), axis.x, axis.y, axis.z);
  return fmt::format("The whole model has turned by {}, and then shifted by {}. {}", about, vector_text(motion.origin),
                     kRest);
}

Box box_of(const MeasuredElement& element) { return element.measures ? element.measures->box : Box(); }

/// The elements paired and judged, given how the model has moved.
struct Reading {
  Transform motion;
  std::vector<Pair> pairs;
  Group unpaired;
  std::vector<Verdicts> verdicts{};
};

/// Whether two thirds of what is on both sides is as it was.
bool is_convincing(const std::vector<Verdicts>& verdicts) {
  const auto shaped = std::ranges::count_if(verdicts, [](const Verdicts& each) { return !each.after_box.empty(); });
  const auto followers =
      std::ranges::count_if(verdicts, [](const Verdicts& each) { return !each.after_box.empty() && !each.shape; });
  return std::cmp_greater_equal(followers, kFewestOfWholeModel) && 3 * followers >= 2 * shaped;
}

class ElementChanges {
 public:
  ElementChanges(Comparison& comparison, std::size_t old_model, std::size_t new_model, ModelPair& sources,
                 const CompareOptions& options)
      : comparison_(comparison),
        old_model_(old_model),
        new_model_(new_model),
        before_(comparison.before.models[old_model].elements),
        after_(comparison.after.models[new_model].elements),
        sources_(sources),
        options_(options) {
    const auto measure = [&](const Group& group) { sources.measure(group); };
    for (const Pair& pair : pair_elements(before_, after_, {options.distance, options.relative}, measure)) {
      if (pair.before && pair.after) {
        pairs_.push_back(pair);
      } else {
        (pair.before ? unpaired_.before : unpaired_.after).push_back(pair.before ? *pair.before : pair.after.value());
      }
    }
    sources.measure(unpaired_);
  }

  void add() {
    const std::optional<Transform> motion = likely_motion();
    Reading reading = read(motion.value_or(Transform{}));
    if (motion && !is_convincing(reading.verdicts)) reading = read({});
    if (reading.motion != Transform{}) add_motion(reading);
    for (std::size_t i = 0; i < reading.pairs.size(); ++i) add(reading.pairs[i], reading.verdicts[i], reading.motion);
    for (const std::size_t index : reading.unpaired.before) {
      const Box box = box_of(before_[index]);
      add({index, {}}, {Verdict{ChangeKind::removed, diagonal(box), "It is gone."}, {}, box}, reading.motion);
    }
    for (const std::size_t index : reading.unpaired.after) {
      const Box box = box_of(after_[index]);
      add({{}, index}, {Verdict{ChangeKind::added, diagonal(box), "It is new."}, {}, {}, box}, reading.motion);
    }
    add_notes(reading);
  }

 private:
  [[nodiscard]] const std::string& model_name() const { return comparison_.after.models[new_model_].file.name; }

  /// Centroids waver with the meshes, so a motion counts only if the elements have not stayed as well.
  std::optional<Transform> likely_motion() {
    if (options_.match == Match::geometry && unpaired_.after.size() > pairs_.size()) {
      const auto motion =
          kernel::prevailing_motion(sample_of(anchors_by_shape(before_, after_, unpaired_, options_.distance)));
      return motion && !is_convincing(read({}).verdicts) ? motion : std::nullopt;
    }
    if (pairs_.size() < kFewestOfWholeModel) return std::nullopt;
    const std::vector<Pair> sample = sample_of(pairs_);
    const auto motion = kernel::prevailing_motion(sources_.anchors(sample));
    return motion && !is_convincing(sources_.judge(sample, {})) ? motion : std::nullopt;
  }

  Reading read(const Transform& motion) {
    Reading reading{motion, pairs_, unpaired_};
    if (options_.match == Match::geometry) {
      std::ranges::copy(pair_by_geometry(before_, after_, motion, options_.distance, reading.unpaired),
                        std::back_inserter(reading.pairs));
    }
    reading.verdicts = sources_.judge(reading.pairs, motion);
    return reading;
  }

  void add_motion(const Reading& reading) {
    double size = 0;
    for (const Verdicts& each : reading.verdicts) {
      const Vec3 middle = centre(each.before_box);
      if (!each.before_box.empty()) size = std::max(size, distance(middle, reading.motion.point(middle)));
    }
    comparison_.changes.push_back({.kind = ChangeKind::moved,
                                   .model = model_name(),
                                   .size = size,
                                   .message = motion_text(reading.motion),
                                   .motion = reading.motion});
  }

  void add(const Pair& pair, const Verdicts& verdicts, const Transform& motion) {
    const auto add_change = [&](const Verdict& verdict) {
      const MeasuredElement& element = pair.after ? after_[*pair.after] : before_[pair.before.value()];
      Change& change = comparison_.changes.emplace_back(Change{verdict.kind,
                                                               model_name(),
                                                               element.global_id,
                                                               element.type,
                                                               element.name,
                                                               verdict.size,
                                                               verdict.message,
                                                               {},
                                                               {},
                                                               verdict.place,
                                                               verdicts.before_box,
                                                               verdicts.after_box});
      if (pair.before) change.before = {old_model_, *pair.before};
      if (pair.after) change.after = {new_model_, *pair.after};
      if (!change.place && !change.after_box.empty()) change.place = centre(change.after_box);
      if (!change.place && !change.before_box.empty()) change.place = motion.point(centre(change.before_box));
    };
    if (verdicts.shape) add_change(*verdicts.shape);
    if (verdicts.looks) add_change({ChangeKind::restyled, 0, *verdicts.looks});
  }

  void add_notes(const Reading& reading) {
    const auto note = [&](Code code, std::string message) {
      comparison_.notes.push_back(
          {.code = code.string(), .severity = Severity::warning, .message = std::move(message), .file = model_name()});
    };
    if (options_.match != Match::geometry && 2 * unpaired_.before.size() > before_.size() &&
        2 * unpaired_.after.size() > after_.size()) {
      note(codes::kNewGlobalIds,
           "Most elements are removed and added at once. If the exporter gives new GlobalIds each time, --match "
           "geometry pairs them.");
    }
    const auto rough = std::ranges::count(reading.verdicts, true, &Verdicts::is_rough);
    if (rough == 0 || !comparison_.before.settings.evidence || !comparison_.after.settings.evidence) return;
    note(codes::kCoarseBaseline,
         fmt::format("{} of its elements could be compared only as a whole, which hides a small change in a large one.",
                     rough));
  }

  Comparison& comparison_;
  std::size_t old_model_;
  std::size_t new_model_;
  const std::vector<MeasuredElement>& before_;
  const std::vector<MeasuredElement>& after_;
  ModelPair& sources_;
  const CompareOptions& options_;
  std::vector<Pair> pairs_;  ///< By GlobalId.
  Group unpaired_;
};

}  // namespace

void add_element_changes(Comparison& comparison, std::size_t old_model, std::size_t new_model, ModelPair& sources,
                         const CompareOptions& options) {
  ElementChanges(comparison, old_model, new_model, sources, options).add();
}

}  // namespace ifckernel::jobs
