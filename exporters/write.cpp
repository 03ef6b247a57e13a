#include "ifckernel/write.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include <ostream>
#include "exporters/centring.hpp"
#include "exporters/element_files.hpp"
#include "exporters/inputs.hpp"
#include "exporters/isolated_write.hpp"
#include "exporters/output_set.hpp"
#include "exporters/report_builder.hpp"
#include "exporters/write_options.hpp"
#include "kernel/math/transform.hpp"
#include "model/diagnostics.hpp"
#include "model/element_log.hpp"
#include "model/ordered_run.hpp"
#include "model/scene.hpp"
#include "model/selection_hints.hpp"
#include "model/unite_elements.hpp"
#include "platform/paths.hpp"

namespace ifckernel {
namespace {

using exporters::OutputSet;
using exporters::ReportBuilder;
using model::Bodies;
using model::has_error;
using model::shown_geometry;
using Models = std::span<const Model>;
using Contributions = std::vector<exporters::Contribution>;
using Paths = std::vector<std::filesystem::path>;

model::Geometry shifted(model::Geometry geometry, const Vec3& shift) {
  if (shift == Vec3{}) return geometry;
  for (kernel::PlacedBody& body : geometry.bodies) body.placement.origin += shift;
  geometry.wires = transformed(std::move(geometry.wires), translation(shift));
  return geometry;
}

/// Adds an element to its outputs, and returns the most triangles that it has in any.
std::uint64_t add_all(const Contributions& contributions, kernel::Context& context) {
  std::uint64_t triangles = 0;
  for (const exporters::Contribution& contribution : contributions) {
    contribution.add(context);
    triangles = std::max(triangles, contribution.triangles);
  }
  return triangles;
}

void write_together(Models models, std::span<const Element> elements, const Paths& paths, const WriteOptions& options,
                    ReportBuilder& builder, std::string* memory) {
  Report& report = builder.report();
  const platform::HostLogger& logger = model::logger_of(elements.front());
  OutputSet outputs(models, paths, options, logger, memory);
  const auto build = [&, shift = report.shift](const Element& element, Bodies bodies, kernel::Context& context) {
    Contributions contributions =
        outputs.prepare(element, shifted(shown_geometry(element, std::move(bodies), context), shift), context);
    return contributions.empty() ? std::nullopt : std::optional(std::move(contributions));
  };
  const auto deliver = [&](const Element& element, Result<Contributions> built, kernel::Context& context) {
    ElementReport& entry = builder.add(element, built.value.has_value(), std::move(built.diagnostics));
    if (built) entry.triangles = add_all(*built, context);
  };
  model::run_in_order<Contributions>(elements, options.run, {.build = build, .deliver_with_helpers = deliver});

  const platform::Stopwatch stopwatch;
  const auto known = std::ssize(report.diagnostics);
  model::run_with_helpers(options.run, [&](kernel::Context& context) { outputs.commit(report, context); });
  model::log_diagnostics(logger, {report.diagnostics.begin() + known, report.diagnostics.end()});
  logger.phase("finish", stopwatch.seconds(), "Finished {}{}", platform::to_text(paths.front()),
               paths.size() > 1 ? " and the other formats" : "");
}

/// What writing one element to files of its own came to.
struct WrittenApart {
  Report report;
  std::uint64_t triangles = 0;
  std::optional<Error> failure;  ///< Such as a full disk, which is not this element's fault and ends the run.
};

void write_apart(Models models, std::span<const Element> elements, const Paths& paths, const WriteOptions& options,
                 ReportBuilder& builder) {
  Report& report = builder.report();
  const platform::HostLogger& logger = model::logger_of(elements.front());
  const exporters::ElementFiles files(elements, paths);
  const auto build = [&, shift = report.shift](const Element& element, Bodies bodies,
                                               kernel::Context& context) -> std::optional<WrittenApart> {
    WrittenApart written{.report = {.shift = shift}};
    try {
      OutputSet outputs(models, files.of(element), options, logger);
      const Contributions contributions =
          outputs.prepare(element, shifted(shown_geometry(element, std::move(bodies), context), shift), context);
      if (contributions.empty()) return std::nullopt;
      written.triangles = add_all(contributions, context);
      outputs.commit(written.report, context);
      model::log_diagnostics(*context.logger(), written.report.diagnostics);
    } catch (const Error& error) {
      written.failure = error;
    }
    return written;
  };
  const auto deliver = [&](const Element& element, Result<WrittenApart> written) {
    ElementReport& entry = builder.add(element, written.value.has_value(), std::move(written.diagnostics));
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

void check_paths(Models models, const Paths& paths) {
  if (models.empty()) throw Error(codes::kInvalidOption, "No input is given.");
  if (paths.empty()) throw Error(codes::kInvalidOption, "No output is given.");
  for (const std::filesystem::path& path : paths) exporters::format_of(path);
  for (const Model& model : models) {
    const auto is_its_file = [&](const std::filesystem::path& path) {
      std::error_code ignored;
      return std::filesystem::equivalent(model.path(), path, ignored);
    };
    if (const auto output = std::ranges::find_if(paths, is_its_file); output != paths.end())
      throw Error(codes::kCannotWrite, fmt::format("Cannot write {}: it is the input.", platform::to_text(*output)));
    const auto is_same = [&](const Model& other) { return other.data() == model.data() || is_its_file(other.path()); };
    if (std::ranges::count_if(models, is_same) > 1)
      throw Error(codes::kInvalidOption, fmt::format("The input {} is given twice.", platform::to_text(model.path())));
  }
}

/// An output that is empty although nothing went wrong would else leave its user guessing.
void hint_if_empty(Models models, const Selection& selection, ReportBuilder& builder) {
  const auto is_empty = [](const ElementReport& entry) { return entry.outcome == Outcome::empty; };
  for (std::size_t input = 0; input < models.size(); ++input) {
    const auto is_of_no_help = [&](const ElementReport& entry) { return entry.input != input || is_empty(entry); };
    if (selection.box || !selection.include.empty() || !std::ranges::all_of(builder.report().elements, is_of_no_help))
      continue;
    Selection plain = selection;
    plain.exclude.clear();
    const std::string hint = model::hint_at_options(models.subspan(input, 1), plain);
    if (hint.empty()) continue;
    builder.add({{.code = codes::kNothingToWrite.string(),
                  .severity = Severity::warning,
                  .message = "No element has a surface. " + hint,
                  .file = models.size() > 1 ? platform::to_text(models[input].path()) : ""}});
  }
}

/// With `memory`, the one output goes there.
Report convert(Models models, const Paths& paths, const WriteOptions& options, std::string* memory) {
  exporters::validate(options, paths);
  if (options.run.isolation) return exporters::write_in_worker(models, paths, options, memory);
  model::Scene scene = model::set_scene(models, options.selection, options.placing, options.run);
  if (scene.elements.empty())
    throw Error(codes::kNothingToWrite, model::why_nothing_is_selected(models, options.selection));

  ReportBuilder builder(models, options.placing.coordinates);
  Report& report = builder.report();
  builder.add(scene.diagnostics);
  if (options.center) report.shift = exporters::centring_shift(scene.elements, options.run);
  report.elements.reserve(scene.elements.size());
  model::UnitedElements united =
      model::unite_elements(std::move(scene.elements), options.unite, options.mesh, options.run);
  builder.add(united.diagnostics);
  options.split ? write_apart(models, united.elements, paths, options, builder)
                : write_together(models, united.elements, paths, options, builder, memory);
  if (!united.members.empty()) report.solids = std::exchange(report.elements, {});
  for (auto& [element, has_solid, diagnostics] : united.members)
    builder.add(element, has_solid, std::move(diagnostics));
  hint_if_empty(models, options.selection, builder);
  return std::move(builder).finish(scene.transforms);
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
  return write_merged({model}, paths, options);
}

Report write_merged(const std::vector<Model>& models, const Paths& paths, const WriteOptions& options) {
  check_paths(models, paths);
  return convert(models, paths, options, nullptr);
}

Report convert_files(const std::vector<ModelInput>& inputs, const Paths& paths, const WriteOptions& options,
                     const OpenOptions& opening) {
  if (options.run.isolation && !inputs.empty()) return exporters::write_in_worker(inputs, opening, paths, options);
  Paths names(inputs.size());
  std::ranges::transform(inputs, names.begin(), &ModelInput::path);
  const auto open = [&](std::size_t i) {
    const auto& [path, content] = inputs[i];
    return content ? Model::from_span(std::as_bytes(std::span(*content)), opening) : Model::open(path, opening);
  };
  return write_merged(exporters::open_all(names, open), paths, options);
}

Report write_to_memory(const Model& model, std::string& bytes, std::string_view format, const WriteOptions& options) {
  const std::filesystem::path name = platform::to_path(fmt::format("model.{}", format));
  exporters::format_of(name);
  if (options.split || exporters::files_of(name).size() > 1)
    throw Error(codes::kInvalidOption, "OBJ and a split output take several files, so they cannot be kept in memory.");
  return convert({&model, 1}, {name}, options, &bytes);
}

Report write_to_stream(const Model& model, std::ostream& stream, std::string_view format, const WriteOptions& options) {
  std::string bytes;
  Report report = write_to_memory(model, bytes, format, options);
  if (!stream.write(bytes.data(), std::ssize(bytes)).flush())
    throw Error(codes::kCannotWrite, "Cannot write to the stream.");
  return report;
}

}  // namespace ifckernel
