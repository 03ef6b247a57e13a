#include "ifckernel/compare.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "jobs/regression/pairing.hpp"
#include "kernel/math/box.hpp"
#include "model/diagnostics.hpp"

namespace ifckernel {
namespace {

using Kind = kernel::ShapeDifference::Kind;

/// A change without its subject.
struct Verdict {
  ChangeKind kind;
  double size;
  std::string message;
};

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

/// The first error whose code is new.
std::optional<std::string> new_error(const std::vector<Diagnostic>& before, const std::vector<Diagnostic>& after) {
  for (const Diagnostic& now : after) {
    const auto is_known = [&](const Diagnostic& then) {
      return then.severity == now.severity && then.code == now.code;
    };
    if (now.severity == Severity::error && std::ranges::none_of(before, is_known)) {
      return fmt::format("{} [{}]", now.message, now.code);
    }
  }
  return std::nullopt;
}

double size_of(const MeasuredElement& element) { return element.measures ? diagonal(element.measures->box) : 0; }

double size_of(const MeasuredModel& model) {
  Box box;
  for (const MeasuredElement& element : model.elements) {
    if (element.measures) extend(box, element.measures->box);
  }
  return diagonal(box);
}

/// To the micrometre. Adding zero turns -0 into 0.
std::string vector_text(const Vec3& v) {
  const auto rounded = [](double metres) { return std::round(metres * 1e6) / 1e6 + 0.0; };
  return fmt::format("({:.12g}, {:.12g}, {:.12g}) m", rounded(v.x), rounded(v.y), rounded(v.z));
}

std::string reshaping_text(const Measures& before, const Measures& after) {
  const auto from_to = [](std::string_view what, double from, double to, std::string_view unit) {
    const std::string first = fmt::format("{:.6g}", from);
    const std::string second = fmt::format("{:.6g}", to);
    return first == second ? "" : fmt::format("{} went from {} to {} {}. ", what, first, second, unit);
  };
  const bool closed = before.closed && after.closed;
  std::string text = closed ? from_to("The volume", before.volume, after.volume, "m³") : "";
  text += from_to("The area", before.area, after.area, "m²");
  if (text.empty())
    text = closed ? "The same volume and area are spread differently. " : "The same area is spread differently. ";
  const Vec3 shift =
      closed ? after.solid.centroid - before.solid.centroid : after.surface.centroid - before.surface.centroid;
  if (vector_text(shift) != vector_text({})) text += fmt::format("The centroid moved by {}. ", vector_text(shift));
  text.pop_back();
  return text;
}

std::optional<Verdict> judge_shapes(const Measures& before, const Measures& after,
                                    const kernel::ShapeTolerance& shape_tolerance) {
  if (before.closed && !after.closed)
    return Verdict{ChangeKind::opened, diagonal(before.box), "It is no longer closed."};
  const auto [kind, size] = kernel::shape_difference(before, after, shape_tolerance);
  switch (kind) {
    case Kind::none:
      return std::nullopt;
    case Kind::shifted:
      return Verdict{ChangeKind::moved, size,
                     fmt::format("It moved by {}.", vector_text(centre(after.box) - centre(before.box)))};
    case Kind::rotated:
      return Verdict{ChangeKind::moved, size,
                     fmt::format("It turned, and its centre moved by {}.",
                                 vector_text(after.surface.centroid - before.surface.centroid))};
    case Kind::mirrored:
      return Verdict{ChangeKind::reshaped, size, "It was mirrored."};
    case Kind::reshaped:
      break;
  }
  return Verdict{ChangeKind::reshaped, size, reshaping_text(before, after)};
}

/// Either may be null. An element has at most one change, the gravest.
std::optional<Verdict> judge(const MeasuredElement* before, const MeasuredElement* after,
                             const kernel::ShapeTolerance& shape_tolerance) {
  if (after == nullptr) return Verdict{ChangeKind::removed, size_of(*before), "It is gone."};
  if (before == nullptr) return Verdict{ChangeKind::added, size_of(*after), "It is new."};
  if (auto error = new_error(before->diagnostics, after->diagnostics)) {
    return Verdict{ChangeKind::failing, std::max(size_of(*before), size_of(*after)), std::move(*error)};
  }
  if (before->measures && after->measures) return judge_shapes(*before->measures, *after->measures, shape_tolerance);
  if (after->measures) return Verdict{ChangeKind::added, size_of(*after), "It had no geometry before."};
  if (!before->measures) return std::nullopt;
  return Verdict{model::has_error(after->diagnostics) ? ChangeKind::failing : ChangeKind::removed, size_of(*before),
                 "It has no geometry any more."};
}

void add_element_changes(Comparison& comparison, std::size_t old_model, std::size_t new_model,
                         const kernel::ShapeTolerance& shape_tolerance) {
  const std::vector<MeasuredElement>& before = comparison.before.models[old_model].elements;
  const MeasuredModel& after = comparison.after.models[new_model];
  for (const jobs::Pair& pair : jobs::pair_elements(before, after.elements, shape_tolerance)) {
    std::optional<Verdict> verdict = judge(pair.before ? &before[*pair.before] : nullptr,
                                           pair.after ? &after.elements[*pair.after] : nullptr, shape_tolerance);
    if (!verdict) continue;
    const MeasuredElement& element = pair.after ? after.elements[*pair.after] : before[*pair.before];
    Change& change =
        comparison.changes.emplace_back(Change{verdict->kind, after.file.name, element.global_id, element.type,
                                               element.name, verdict->size, std::move(verdict->message)});
    if (pair.before) change.before = {old_model, *pair.before};
    if (pair.after) change.after = {new_model, *pair.after};
  }
}

void add_model_changes(Comparison& comparison, const jobs::Pair& pair, const CompareOptions& options) {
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
  if (auto error = new_error(before.diagnostics, model.diagnostics)) {
    add(ChangeKind::failing, size_of(before), std::move(*error));
    if (model.elements.empty()) return;
  }
  if (before.seconds && model.seconds &&
      *model.seconds > std::max(*before.seconds * options.slowdown, *before.seconds + options.least_slowdown)) {
    add(ChangeKind::slower, 0, fmt::format("It took {:.3g} s instead of {:.3g} s.", *model.seconds, *before.seconds));
  }
  add_element_changes(comparison, *pair.before, *pair.after, {options.distance, options.relative});
}

}  // namespace

Comparison compare(Baseline before, Baseline after, const CompareOptions& options) {
  validate(options);
  check_selections(before.settings.selection, after.settings.selection);
  if (before.settings.unite.mode != after.settings.unite.mode)
    throw Error(codes::kDifferentSelections, "The two sides were united in different ways.");
  Comparison comparison{std::move(before), std::move(after), {}};
  for (const jobs::Pair& pair : jobs::pair_models(comparison.before.models, comparison.after.models)) {
    add_model_changes(comparison, pair, options);
  }
  // Rounded, so that noise does not decide the order of equal changes.
  constexpr double kStepsPerMetre = 1e7;
  for (Change& change : comparison.changes) change.size = std::round(change.size * kStepsPerMetre) / kStepsPerMetre;
  std::ranges::stable_sort(comparison.changes, std::greater{}, &Change::size);
  return comparison;
}

std::string_view to_string(ChangeKind kind) {
  constexpr std::array<std::string_view, 7> kNames{"added",  "removed", "moved", "reshaped",
                                                   "opened", "failing", "slower"};
  return kNames.at(static_cast<std::size_t>(kind));
}

}  // namespace ifckernel
