#include "cli/log_path.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/output_path.hpp"
#include "platform/paths.hpp"
#include "platform/this_process.hpp"

namespace ifckernel::cli {
namespace {

using Paths = std::vector<std::filesystem::path>;

std::filesystem::path path_of(const Input& input) {
  return input.path == "-" ? platform::standard_input_path() : input.path;
}

Paths joined(Paths first, const Paths& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Paths files_of(ExitStatus /*no_command*/) { return {}; }
Paths files_of(const Convert& command) {
  return joined(command.more_inputs, {path_of(command.input), command.output, command.report});
}
Paths files_of(const Batch& command) { return joined(command.inputs, command.reports); }
Paths files_of(const Measure& command) { return joined(command.inputs, {command.output}); }
Paths files_of(const Compare& c) { return {c.before, c.after, c.report, c.junit, c.html, c.bcf}; }
Paths files_of(const Query& command) { return {path_of(command.input)}; }
Paths files_of(const Info& command) { return {path_of(command.input)}; }

}  // namespace

void check_log_path(const Invocation& invocation) {
  const std::filesystem::path& log = invocation.log.file;
  if (log.empty()) return;
  const auto refuse = [&](std::string_view reason) {
    throw Error(codes::kCannotWrite, fmt::format("Cannot write the log {}: {}.", platform::to_text(log), reason));
  };
  const Paths files = std::visit([](const auto& command) { return files_of(command); }, invocation.command);
  if (std::ranges::any_of(files, [&](const auto& file) { return !file.empty() && is_same_file(log, file); })) {
    refuse("it is an input or an output");
  }
  // The models in a folder are not listed yet.
  for (const std::string_view extension : {".ifc", ".ifczip", ".gz"}) {
    if (has_extension(log, extension)) refuse("it has the name of a model");
  }
}

}  // namespace ifckernel::cli
