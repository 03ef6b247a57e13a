#include "ifckernel/write.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "exporters/element_files.hpp"
#include "exporters/output_set.hpp"
#include "exporters/write_options.hpp"
#include "kernel/math/box.hpp"
#include "kernel/tessellation/place_mesh.hpp"
#include "model/diagnostics.hpp"
#include "model/element_log.hpp"
#include "model/ordered_run.hpp"
#include "model/selection.hpp"
#include "model/unite_elements.hpp"

namespace ifckernel {
namespace {

using exporters::OutputSet;
using model::Bodies;
using model::has_error;
using Contributions = std::vector<exporters::Contribution>;
using Paths = std::vector<std::filesystem::path>;

/// What moves the middle of the model's box to the origin, in whole millimetres.
Vec3 centring_shift(const Model& model, const WriteOptions& options) {
  StreamOptions survey{options.selection, {}, options.run};
  survey.run.progress = {};
  Box box;
  model.for_each_instance(survey, [&](const Element& /*element*/, const Result<std::vector<MeshInstance>>& instances) {
    if (!instances) return;
    for (const MeshInstance& instance : *instances) extend(box, kernel::bounds(instance));
  });
  if (box.empty()) return {};
  const Vec3 middle = centre(box) * 1000;
  // Subtracting from zero, unlike negating, never gives -0, which the report would print.
  return (Vec3{} - Vec3{std::round(middle.x), std::round(middle.y), std::round(middle.z)}) / 1000;
}

Bodies shifted(Bodies bodies, const Vec3& shift) {
  for (kernel::PlacedBody& body : bodies) body.placement.origin += shift;
  return bodies;
}

ElementReport& add_entry(Report& report, const Element& element, bool written, std::vector<Diagnostic> diagnostics) {
  Outcome outcome = written ? Outcome::converted : Outcome::empty;
  if (has_error(diagnostics)) outcome = written ? Outcome::partial : Outcome::failed;
  return report.elements.emplace_back(ElementReport{element.id(), element.global_id(), std::string(element.type()),
                                                    element.name(), outcome, 0, std::move(diagnostics)});
}

/// Adds an element to its outputs, and returns the most triangles that it has in any.
std::uint64_t add_all(const Contributions& contributions) {
  std::uint64_t triangles = 0;
  for (const exporters::Contribution& contribution : contributions) {
    contribution.add();
    triangles = std::max(triangles, contribution.triangles);
  }
  return triangles;
}

void write_together(const Model& model, std::span<const Element> elements, const Paths& paths,
                    const WriteOptions& options, Report& report) {
  const platform::HostLogger& logger = model::logger_of(elements.front());
  OutputSet outputs(model, paths, options, logger);
  const auto build = [&, shift = report.shift](const Element& element, Bodies bodies, kernel::Context& context) {
    Contributions contributions = outputs.prepare(element, shifted(std::move(bodies), shift), context);
    return contributions.empty() ? std::nullopt : std::optional(std::move(contributions));
  };
  const auto deliver = [&](const Element& element, Result<Contributions> built) {
    ElementReport& entry = add_entry(report, element, built.value.has_value(), std::move(built.diagnostics));
    if (built) entry.triangles = add_all(*built);
  };
  model::run_in_order<Contributions>(elements, options.run, {build, deliver});

  const platform::Stopwatch stopwatch;
  const auto known = std::ssize(report.diagnostics);
  outputs.commit(report);
  model::log_diagnostics(logger, {report.diagnostics.begin() + known, report.diagnostics.end()});
  logger.phase("finish", stopwatch.seconds(), "Finished {}{}", paths.front().string(),
               paths.size() > 1 ? " and the other formats" : "");
}

/// What writing one element to files of its own came to.
struct WrittenApart {
  Report report;
  std::uint64_t triangles = 0;
  std::optional<Error> failure;  ///< Such as a full disk, which is not this element's fault and ends the run.
};

void write_apart(const Model& model, std::span<const Element> elements, const Paths& paths, const WriteOptions& options,
                 Report& report) {
  const platform::HostLogger& logger = model::logger_of(elements.front());
  const exporters::ElementFiles files(elements, paths);
  const auto build = [&, shift = report.shift](const Element& element, Bodies bodies,
                                               kernel::Context& context) -> std::optional<WrittenApart> {
    WrittenApart written{.report = {.shift = shift}};
    try {
      OutputSet outputs(model, files.of(element), options, logger);
      const Contributions contributions = outputs.prepare(element, shifted(std::move(bodies), shift), context);
      if (contributions.empty()) return std::nullopt;
      written.triangles = add_all(contributions);
      outputs.commit(written.report);
      model::log_diagnostics(*context.logger(), written.report.diagnostics);
    } catch (const Error& error) {
      written.failure = error;
    }
    return written;
  };
  const auto deliver = [&](const Element& element, Result<WrittenApart> written) {
    ElementReport& entry = add_entry(report, element, written.value.has_value(), std::move(written.diagnostics));
    if (!written) return;
    if (written->failure) throw Error(*written->failure);
    entry.triangles = written->triangles;
    for (const Diagnostic& diagnostic : written->report.diagnostics) {
      entry.diagnostics.emplace_back(diagnostic).element = entry.global_id;
    }
    report.files.insert(report.files.end(), written->report.files.begin(), written->report.files.end());
  };
  model::run_in_order<WrittenApart>(elements, options.run, {build, deliver});
}

void check_paths(const Model& model, const Paths& paths) {
  if (paths.empty()) throw Error(codes::kInvalidOption, "No output is given.");
  for (const std::filesystem::path& path : paths) {
    exporters::format_of(path);
    if (std::error_code ignored; std::filesystem::equivalent(model.path(), path, ignored)) {
      throw Error(codes::kCannotWrite, fmt::format("Cannot write {}: it is the input.", path.string()));
    }
  }
}

}  // namespace

bool Report::complete() const {
  return !has_error(diagnostics) && std::ranges::none_of(elements, has_error, &ElementReport::diagnostics) &&
         std::ranges::none_of(solids, has_error, &ElementReport::diagnostics);
}

Report write(const Model& model, const std::filesystem::path& path, const WriteOptions& options) {
  return write_all(model, {path}, options);
}

Report write_all(const Model& model, const Paths& paths, const WriteOptions& options) {
  check_paths(model, paths);
  exporters::validate(options, paths);
  std::vector<Element> elements = model.elements(options.selection);
  if (elements.empty()) throw Error(codes::kNothingToWrite, model::why_nothing_is_selected(model, options.selection));

  Report report{.diagnostics = model.diagnostics(), .shift = options.center ? centring_shift(model, options) : Vec3{}};
  report.elements.reserve(elements.size());
  model::UnitedElements united = model::unite_elements(std::move(elements), options.unite, options.mesh, options.run);
  report.diagnostics.insert(report.diagnostics.end(), united.diagnostics.begin(), united.diagnostics.end());
  (options.split ? write_apart : write_together)(model, united.elements, paths, options, report);
  if (!united.members.empty()) report.solids = std::exchange(report.elements, {});
  for (auto& [element, has_solid, diagnostics] : united.members)
    add_entry(report, element, has_solid, std::move(diagnostics));
  return report;
}

}  // namespace ifckernel
