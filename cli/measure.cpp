#include <fmt/core.h>

#include "cli/commands.hpp"
#include "cli/diagnostic_tally.hpp"
#include "cli/measure_files.hpp"
#include "cli/messages.hpp"
#include "cli/output_path.hpp"
#include "platform/paths.hpp"

namespace ifckernel::cli {

ExitStatus run(const Measure& command) {
  const std::vector<ModelFile> files = find_models(command.inputs);
  check_output_path(command.output, {".json", ".csv"}, files);
  MeasureOptions options = command.options;
  options.settings.evidence = !has_extension(command.output, ".csv");
  const Baseline baseline = measure_files(files, options, command.quiet);
  write_baseline(baseline, command.output);

  DiagnosticTally tally;
  std::size_t measured = 0;
  std::size_t elements = 0;
  for (const MeasuredModel& model : baseline.models) {
    tally.add(model.file.name, model.diagnostics);
    elements += model.elements.size();
    for (const MeasuredElement& element : model.elements) {
      tally.add(model.file.name, element.diagnostics);
      if (element.measures) ++measured;
    }
  }
  tally.print(command.quiet ? Severity::error : Severity::warning);
  if (!command.quiet) {
    print_result(fmt::format("{}: {} of {} measured in {}", platform::to_text(command.output), measured,
                             counted(elements, "element"), counted(files.size(), "file")));
  }
  return baseline.complete() ? ExitStatus::complete : ExitStatus::incomplete;
}

}  // namespace ifckernel::cli
