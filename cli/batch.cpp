#include <fmt/core.h>

#include <algorithm>

#include "cli/commands.hpp"
#include "cli/diagnostic_tally.hpp"
#include "cli/file_pool.hpp"
#include "cli/messages.hpp"
#include "cli/output_path.hpp"
#include "platform/paths.hpp"

namespace ifckernel::cli {
namespace {

bool is_faulty(const TaskResult& result) {
  return result.outcome == Outcome::partial || result.outcome == Outcome::failed;
}

std::string row(const TaskResult& result) {
  const auto& [converted, empty, partial, failed] = result.elements;
  const std::uint64_t total = converted + empty + partial + failed;
  std::string text = fmt::format("{:<9} {}", to_string(result.outcome), result.name);
  if (total > 0) text += fmt::format(": {} of {}", converted, counted(total, "element"));
  const auto error = std::ranges::find(result.diagnostics, Severity::error, &Diagnostic::severity);
  if (error != result.diagnostics.end()) text += fmt::format(" [{}]", error->code);
  return result.skipped ? text + " (up to date)" : text;
}

std::vector<TaskResult> run_tasks(const Batch& command, const std::vector<ModelFile>& tasks) {
  std::vector<TaskResult> results(tasks.size());
  Progress progress(command.quiet);
  FileWork work;
  work.job = [&](std::size_t index, const RunOptions& run) {
    BatchOptions options = command.options;
    options.write.run = run;
    options.logging = library_log();
    results[index] = run_task(tasks[index], options);
  };
  work.finished = [&](std::size_t index) {
    if (command.quiet || (progress.has_bar() && !is_faulty(results[index]))) return;
    progress.clear();
    print_result(row(results[index]));
  };
  work_on_files(tasks, command.options.write.run, work, progress);
  return results;
}

std::string summary(const Batch& command, const std::vector<TaskResult>& results) {
  const auto count = [&](Outcome outcome) { return std::ranges::count(results, outcome, &TaskResult::outcome); };
  std::string text = fmt::format("{}: {} of {} converted", platform::to_text(command.options.out_dir),
                                 count(Outcome::converted), counted(results.size(), "file"));
  for (const Outcome outcome : {Outcome::empty, Outcome::partial, Outcome::failed}) {
    if (count(outcome) > 0) text += fmt::format(", {} {}", count(outcome), to_string(outcome));
  }
  const auto skipped = std::ranges::count(results, true, &TaskResult::skipped);
  return skipped > 0 ? text + fmt::format("; {} up to date", skipped) : text;
}

}  // namespace

ExitStatus run(const Batch& command) {
  const std::vector<ModelFile> tasks = plan_batch(command.inputs, command.options);
  std::error_code error;
  std::filesystem::create_directories(command.options.out_dir, error);
  if (error) {
    throw Error(codes::kCannotWrite, fmt::format("Cannot make the folder {}: {}.",
                                                 platform::to_text(command.options.out_dir), error.message()));
  }
  for (const auto& report : command.reports) check_output_path(report, {".json", ".csv", ".html"}, tasks);

  const std::vector<TaskResult> results = run_tasks(command, tasks);
  DiagnosticTally tally;
  for (const TaskResult& result : results) tally.add(result.name, result.diagnostics);
  tally.print(command.quiet ? Severity::error : Severity::warning);
  if (!command.quiet) print_result(summary(command, results));

  bool complete = std::ranges::none_of(results, is_faulty);
  try {
    for (const auto& report : command.reports) write_report(results, report);
  } catch (const Error& refusal) {
    print_error(refusal);
    complete = false;
  }
  const bool written = std::ranges::any_of(results, [](const TaskResult& result) { return !result.outputs.empty(); });
  // A shard may well be left with no file, or with only empty ones.
  if (!written && (!complete || command.options.shards == 1)) return ExitStatus::refused;
  return complete ? ExitStatus::complete : ExitStatus::incomplete;
}

}  // namespace ifckernel::cli
