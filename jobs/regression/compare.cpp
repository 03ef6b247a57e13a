#include "ifckernel/compare.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "jobs/isolated_jobs.hpp"
#include "jobs/regression/element_changes.hpp"
#include "jobs/regression/opened_model.hpp"
#include "kernel/math/box.hpp"
#include "model/element_measures.hpp"

namespace ifckernel {
namespace {

void validate(const CompareOptions& options) {
  for (const auto& [name, value, least] : {std::tuple{"tolerance", options.distance, 0.0},
                                           {"relative tolerance", options.relative, 0.0},
                                           {"slowdown", options.slowdown, 1.0},
                                           {"least slowdown", options.least_slowdown, 0.0}}) {
    if (!(value >= least) || !std::isfinite(value)) {
      throw Error(codes::kInvalidOption, fmt::format("The {} must be {} or more, not {}.", name, least, value));
    }
  }
}

void check_selections(const Selection& before, const Selection& after) {
  const auto as_set = [](const std::vector<std::string>& words) { return std::set(words.begin(), words.end()); };
  const auto corners = [](const Selection& selection) {
    const Box box = selection.box.value_or(Box());
    return std::pair{box.low, box.high};
  };
  if (before.representation != after.representation || before.types != after.types ||
      before.openings != after.openings || corners(before) != corners(after) ||
      as_set(before.include) != as_set(after.include) || as_set(before.exclude) != as_set(after.exclude)) {
    throw Error(codes::kDifferentSelections, "The two sides were measured with different filters or representations.");
  }
}

double size_of(const MeasuredModel& model) {
  Box box;
  for (const MeasuredElement& element : model.elements) {
    if (element.measures) extend(box, element.measures->box);
  }
  return diagonal(box);
}

/// `sources` is null if the model is on one side only.
void add_model_changes(Comparison& comparison, const jobs::Pair& pair, jobs::ModelPair* sources,
                       const CompareOptions& options) {
  const MeasuredModel& model =
      pair.after ? comparison.after.models[*pair.after] : comparison.before.models[*pair.before];
  const auto add = [&](ChangeKind kind, double size, std::string message) {
    comparison.changes.push_back({.kind = kind, .model = model.file.name, .size = size, .message = std::move(message)});
  };
  if (!pair.before || !pair.after) {
    return add(
        pair.after ? ChangeKind::added : ChangeKind::removed, size_of(model),
        fmt::format("The model is {}, with its {} elements.", pair.after ? "new" : "gone", model.elements.size()));
  }
  const MeasuredModel& before = comparison.before.models[*pair.before];
  if (auto error = jobs::new_error(before.diagnostics, model.diagnostics)) {
    add(ChangeKind::failing, size_of(before), std::move(*error));
    if (model.elements.empty()) return;
  }
  if (before.seconds && model.seconds &&
      *model.seconds > std::max(*before.seconds * options.slowdown, *before.seconds + options.least_slowdown)) {
    add(ChangeKind::slower, 0, fmt::format("It took {:.3g} s instead of {:.3g} s.", *model.seconds, *before.seconds));
  }
  jobs::add_element_changes(comparison, *pair.before, *pair.after, *sources, options);
}

Comparison in_order(Comparison comparison) {
  // Rounded, so that noise does not decide the order of equal changes.
  constexpr double kStepsPerMetre = 1e7;
  for (Change& change : comparison.changes) change.size = std::round(change.size * kStepsPerMetre) / kStepsPerMetre;
  std::ranges::stable_sort(comparison.changes, std::greater{}, [](const Change& change) {
    return std::pair{change.motion.has_value(), change.size};
  });
  return comparison;
}

jobs::SecondOpinion second_opinion(const MeasureSettings& before, const MeasureSettings& after) {
  if (before.exact && after.exact) return jobs::SecondOpinion::always;
  const bool is_as_fine = before.mesh.deflection == after.mesh.deflection && before.mesh.angle == after.mesh.angle;
  return is_as_fine ? jobs::SecondOpinion::if_coarse : jobs::SecondOpinion::none;
}

Baseline yet_to_measure(const std::vector<ModelFile>& files, MeasureSettings settings) {
  settings.timings = settings.evidence = false;
  Baseline baseline{std::move(settings), {}};
  for (const ModelFile& file : files) baseline.models.push_back({file});
  std::ranges::stable_sort(baseline.models, {}, [](const MeasuredModel& model) { return model.file.name; });
  return baseline;
}

}  // namespace

Comparison compare(Baseline before, Baseline after, const CompareOptions& options) {
  validate(options);
  check_selections(before.settings.selection, after.settings.selection);
  if (before.settings.unite.mode != after.settings.unite.mode)
    throw Error(codes::kDifferentSelections, "The two sides were united in different ways.");
  const jobs::SecondOpinion opinion = second_opinion(before.settings, after.settings);
  Comparison comparison{std::move(before), std::move(after), {}};
  if (!comparison.before.settings.evidence || !comparison.after.settings.evidence) {
    comparison.notes.push_back(
        {.code = codes::kCoarseBaseline.string(),
         .severity = Severity::warning,
         .message = "The baseline knows each element only as a whole, so it cannot see a small change in a large "
                    "element, nor colours. Measure anew to get one that can."});
  }
  for (const jobs::Pair& pair : jobs::pair_models(comparison.before.models, comparison.after.models)) {
    std::unique_ptr<jobs::ModelPair> sources;
    if (pair.before && pair.after) {
      sources = jobs::pair_of_baselines(comparison.before.models[*pair.before], comparison.after.models[*pair.after],
                                        opinion, options);
    }
    add_model_changes(comparison, pair, sources.get(), options);
  }
  return in_order(std::move(comparison));
}

Comparison compare_models(const std::vector<ModelFile>& before, const std::vector<ModelFile>& after,
                          const MeasureOptions& measuring, const CompareOptions& options) {
  validate(options);
  jobs::validate(measuring.settings);
  if (measuring.run.isolation && before.size() + after.size() > 0)
    return jobs::compare_in_worker(before, after, measuring, options);
  Comparison comparison{yet_to_measure(before, measuring.settings), yet_to_measure(after, measuring.settings), {}};
  std::vector<MeasuredModel>& old_models = comparison.before.models;
  std::vector<MeasuredModel>& new_models = comparison.after.models;
  for (const jobs::Pair& pair : jobs::pair_models(old_models, new_models)) {
    std::unique_ptr<jobs::ModelPair> sources;
    if (pair.before && pair.after) {
      sources = jobs::pair_of_files(old_models[*pair.before], new_models[*pair.after], measuring, options);
    } else {
      MeasuredModel& lone = pair.before ? old_models[*pair.before] : new_models[pair.after.value()];
      lone.elements = model::measure_elements(jobs::open_elements(lone, measuring), measuring.settings, measuring.run);
    }
    add_model_changes(comparison, pair, sources.get(), options);
  }
  return in_order(std::move(comparison));
}

Comparison join(std::vector<Comparison> parts) {
  Comparison whole;
  for (Comparison& part : parts) {
    for (Change& change : part.changes) {
      if (change.before) change.before->model += whole.before.models.size();
      if (change.after) change.after->model += whole.after.models.size();
      whole.changes.push_back(std::move(change));
    }
    for (const auto side : {&Comparison::before, &Comparison::after}) {
      (whole.*side).settings = (part.*side).settings;
      std::ranges::move((part.*side).models, std::back_inserter((whole.*side).models));
    }
    std::ranges::move(part.notes, std::back_inserter(whole.notes));
  }
  return in_order(std::move(whole));
}

std::string_view to_string(ChangeKind kind) {
  constexpr std::array<std::string_view, 8> kNames{"added",  "removed", "moved",  "reshaped",
                                                   "opened", "failing", "slower", "restyled"};
  return kNames.at(static_cast<std::size_t>(kind));
}

}  // namespace ifckernel
