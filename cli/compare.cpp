#include <fmt/core.h>

#include <map>
#include <utility>

#include "cli/commands.hpp"
#include "cli/compare_files.hpp"
#include "cli/measure_files.hpp"
#include "cli/messages.hpp"
#include "cli/output_path.hpp"

namespace ifckernel::cli {
namespace {

/// A baseline, or the models that are yet to be measured.
struct Side {
  explicit Side(const std::filesystem::path& path) {
    if (std::error_code ignored; has_extension(path, ".json") && !std::filesystem::is_directory(path, ignored)) {
      stored = read_baseline(path);
      files = {{path, {}}};
    } else {
      files = find_models({path});
    }
  }

  std::optional<Baseline> stored;
  std::vector<ModelFile> files;
};

/// Models are measured as the baseline was, but for what the command says.
MeasureOptions options_beside(const Compare& command, const std::optional<Baseline>& stored) {
  MeasureOptions options = command.measuring;
  if (!stored) return options;
  MeasureSettings& settings = options.settings;
  if (!command.selection_given) settings.selection = stored->settings.selection;
  if (!command.deflection_given) settings.mesh.deflection = stored->settings.mesh.deflection;
  if (!command.angle_given) settings.mesh.angle = stored->settings.mesh.angle;
  if (settings.unite.mode == Unite::none) settings.unite.mode = stored->settings.unite.mode;
  if (!command.gap_given) settings.unite.gap = stored->settings.unite.gap;
  settings.exact = settings.exact || stored->settings.exact;
  settings.timings = stored->settings.timings;
  settings.evidence = stored->settings.evidence;
  return options;
}

Comparison compare_sides(const Compare& command) {
  Side before(command.before);
  Side after(command.after);
  for (const Side* side : {&before, &after}) {
    check_output_path(command.report, {".json"}, side->files);
    check_output_path(command.junit, {".xml"}, side->files);
    check_output_path(command.html, {".html"}, side->files);
    check_output_path(command.bcf, {".bcf", ".bcfzip"}, side->files);
  }
  if (!before.stored && !after.stored) return compare_files(before.files, after.files, command);
  const MeasureOptions options = options_beside(command, before.stored ? before.stored : after.stored);
  // Options that cannot be compared are refused before the work.
  for (const Side* side : {&before, &after}) {
    compare({side->stored ? side->stored->settings : options.settings, {}}, {options.settings, {}}, command.options);
  }
  for (Side* side : {&before, &after}) {
    if (side->stored) continue;
    // Both sides are rounded alike.
    const Baseline measured = measure_files(side->files, options, command.quiet);
    side->stored = parse_baseline(to_json(measured));
    for (std::size_t i = 0; i < side->files.size(); ++i) side->stored->models[i].file = side->files[i];
  }
  return compare(std::move(*before.stored), std::move(*after.stored), command.options);
}

void print_changes(const Comparison& comparison) {
  const bool several = comparison.before.models.size() > 1 || comparison.after.models.size() > 1;
  std::map<ChangeKind, std::size_t> counts;
  for (const Change& change : comparison.changes) {
    ++counts[change.kind];
    std::string subject = several || change.type.empty() ? change.model + ": " : "";
    if (!change.type.empty()) subject += fmt::format("{} {} \"{}\": ", change.type, change.global_id, change.name);
    print_result(fmt::format("{:<8} {}{}", to_string(change.kind), subject, change.message));
  }
  std::size_t elements = 0;
  for (const MeasuredModel& model : comparison.after.models) elements += model.elements.size();
  std::string text =
      fmt::format("{} in {}", counts.empty() ? "No change" : counted(comparison.changes.size(), "change"),
                  counted(elements, "element"));
  const char* separator = ":";
  for (const auto& [kind, count] : counts)
    text += fmt::format("{} {} {}", std::exchange(separator, ","), count, to_string(kind));
  print_result(text);
}

}  // namespace

ExitStatus run(const Compare& command) {
  const Comparison comparison = compare_sides(command);
  if (!command.quiet) print_changes(comparison);
  for (const Diagnostic& note : command.quiet ? std::vector<Diagnostic>() : comparison.notes) print_diagnostic(note);
  // The limits are for one file, and a report shows them all.
  RunOptions run = command.measuring.run;
  run.isolation.emplace();
  for (const auto& path : {command.report, command.junit, command.html, command.bcf}) {
    if (!path.empty()) write_report(comparison, path, command.measuring.limits, run);
  }
  return comparison.changes.empty() ? ExitStatus::complete : ExitStatus::incomplete;
}

}  // namespace ifckernel::cli
