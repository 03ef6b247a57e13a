#include <fmt/core.h>

#include <algorithm>

#include "cli/commands.hpp"
#include "cli/messages.hpp"
#include "cli/output_path.hpp"
#include "cli/progress.hpp"
#include "platform/paths.hpp"

namespace ifckernel::cli {
namespace {

std::string summary(const Convert& command, const Report& report) {
  const auto count = [&](Outcome outcome) {
    return std::ranges::count(report.elements, outcome, &ElementReport::outcome);
  };
  const std::filesystem::path& output = command.output;
  const std::string target =
      platform::to_text(command.options.split ? output.parent_path() / output.stem() / "" : output);
  std::string text =
      fmt::format("{}: {} of {} elements converted", target, count(Outcome::converted), report.elements.size());
  for (const Outcome outcome : {Outcome::empty, Outcome::partial, Outcome::failed}) {
    if (count(outcome) > 0) text += fmt::format(", {} {}", count(outcome), to_string(outcome));
  }
  std::uint64_t triangles = 0;
  for (const ElementReport& element : report.elements) triangles += element.triangles;
  for (const ElementReport& solid : report.solids) triangles += solid.triangles;
  if (!report.solids.empty()) {
    const auto is_written = [](const ElementReport& solid) {
      return solid.outcome != Outcome::empty && solid.outcome != Outcome::failed;
    };
    text +=
        "; united into " + counted(static_cast<std::size_t>(std::ranges::count_if(report.solids, is_written)), "solid");
  }
  if (triangles > 0) text += fmt::format("; {} triangles", triangles);
  if (report.shift != Vec3{})
    text += fmt::format("; moved by ({}, {}, {}) m", report.shift.x, report.shift.y, report.shift.z);
  return text;
}

std::vector<Input> inputs_of(const Convert& command) {
  std::vector<Input> inputs{command.input};
  for (const std::filesystem::path& path : command.more_inputs) inputs.push_back({path, command.input.options});
  return inputs;
}

bool is_among(const std::filesystem::path& path, const std::vector<Input>& inputs) {
  return std::ranges::any_of(inputs, [&](const Input& input) { return input.is(path); });
}

void check_output(const std::filesystem::path& output, const std::vector<Input>& inputs) {
  if (is_among(output, inputs))
    throw Error(codes::kCannotWrite, fmt::format("Cannot write {}: it is the input.", platform::to_text(output)));
  if (has_extension(has_extension(output, ".gz") ? output.stem() : output, ".ifc") ||
      has_extension(output, ".ifczip")) {
    throw Error(codes::kUnknownFormat,
                fmt::format("The last argument, {}, is an IFC file and no output. Add one, such as all.stp.",
                            platform::to_text(output)));
  }
}

/// Checked before the work, so that a report never replaces a model, and a slip of the pen costs no run.
void check_report_path(const Convert& command, const std::vector<Input>& inputs) {
  std::error_code ignored;
  const std::filesystem::path report =
      std::filesystem::weakly_canonical(std::filesystem::absolute(command.report), ignored);
  const auto refuse = [&](std::string_view reason) {
    throw Error(codes::kCannotWrite,
                fmt::format("Cannot write the report {}: {}.", platform::to_text(command.report), reason));
  };
  if (is_among(report, inputs)) refuse("it is the input");
  if (is_same_file(report, command.output)) refuse("it is the output");
  if (!std::filesystem::is_directory(report.parent_path(), ignored)) refuse("its folder does not exist");
}

ExitStatus tell(const Convert& command, const Report& report) {
  print_diagnostics(report, command.quiet ? Severity::error : Severity::warning);
  if (!command.quiet) fmt::print("{}\n", printable(summary(command, report)));
  try {
    if (!command.report.empty()) write_report(report, command.report);
  } catch (const Error& error) {
    print_error(error);
    return ExitStatus::incomplete;
  }
  return report.complete() ? ExitStatus::complete : ExitStatus::incomplete;
}

}  // namespace

ExitStatus run(const Convert& command) {
  const std::vector<Input> inputs = inputs_of(command);
  if (!command.report.empty()) check_report_path(command, inputs);
  check_output(command.output, inputs);
  std::vector<std::optional<std::string>> contents(inputs.size());
  std::vector<ModelInput> models;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    contents[i] = inputs[i].drain();
    models.push_back({inputs[i].path, contents[i]});
  }
  OpenOptions opening = command.input.options;
  opening.logging = library_log();

  Progress progress(command.quiet);
  WriteOptions options = command.options;
  const bool counts_elements = options.unite.mode == Unite::none || options.unite.mode == Unite::element;
  options.run.progress = [&](std::size_t done, std::size_t total) {
    progress.show(static_cast<double>(done) / static_cast<double>(total), done, total,
                  counts_elements ? "elements" : "steps");
  };
  const Report report = convert_files(models, {command.output}, options, opening);
  progress.clear();
  return tell(command, report);
}

}  // namespace ifckernel::cli
