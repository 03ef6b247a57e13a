#include <fmt/core.h>

#include <algorithm>

#include "cli/commands.hpp"
#include "cli/messages.hpp"
#include "cli/output_path.hpp"
#include "cli/progress.hpp"
#include "cli/supervisor.hpp"

namespace ifckernel::cli {
namespace {

std::string summary(const Convert& command, const Report& report) {
  const auto count = [&](Outcome outcome) {
    return std::ranges::count(report.elements, outcome, &ElementReport::outcome);
  };
  const std::filesystem::path& output = command.output;
  const std::string target = (command.options.split ? output.parent_path() / output.stem() / "" : output).string();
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
    throw Error(codes::kCannotWrite, fmt::format("Cannot write {}: it is the input.", output.string()));
  if (has_extension(has_extension(output, ".gz") ? output.stem() : output, ".ifc") ||
      has_extension(output, ".ifczip")) {
    throw Error(
        codes::kUnknownFormat,
        fmt::format("The last argument, {}, is an IFC file and no output. Add one, such as all.stp.", output.string()));
  }
}

std::vector<Model> open_all(std::vector<RepeatableInput>& sources, const std::vector<Input>& inputs) {
  std::vector<Model> models;
  for (std::size_t i = 0; i < sources.size(); ++i) {
    try {
      models.push_back(sources[i].open());
    } catch (const Error& error) {
      if (inputs.size() == 1) throw;
      throw Error(error.code(), fmt::format("{}: {}", inputs[i].path.string(), error.what()));
    }
  }
  return models;
}

/// Checked before the work, so that a report never replaces a model, and a slip of the pen costs no run.
void check_report_path(const Convert& command, const std::vector<Input>& inputs) {
  std::error_code ignored;
  const std::filesystem::path report =
      std::filesystem::weakly_canonical(std::filesystem::absolute(command.report), ignored);
  const auto refuse = [&](std::string_view reason) {
    throw Error(codes::kCannotWrite, fmt::format("Cannot write the report {}: {}.", command.report.string(), reason));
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
  std::vector<RepeatableInput> sources(inputs.begin(), inputs.end());
  const auto job = [&](const RunOptions& watched) -> JobResult {
    WriteOptions options = command.options;
    options.run = watched;
    const std::vector<Model> models = open_all(sources, inputs);
    Progress progress(command.quiet);
    const bool counts_elements = options.unite.mode == Unite::none || options.unite.mode == Unite::element;
    options.run.progress = [&](std::size_t done, std::size_t total) {
      progress.show(static_cast<double>(done) / static_cast<double>(total), done, total,
                    counts_elements ? "elements" : "steps");
    };
    const Report report = write_merged(models, {command.output}, options);
    progress.clear();
    return {tell(command, report)};
  };
  return supervise(command.input.path.string(), command.options.run, job).status;
}

}  // namespace ifckernel::cli
