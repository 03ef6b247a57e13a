#include "cli/messages.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <map>

namespace ifckernel::cli {

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

void print_result(std::string_view line) {
  std::fputs((printable(line) + '\n').c_str(), stdout);
  std::fflush(stdout);
}

void print_error(std::string_view message) { print({LogLevel::error, message}, fmt::format("ifckernel: {}", message)); }

void print_error(const Error& error) {
  print({.level = LogLevel::error, .message = error.what(), .code = error.code()},
        fmt::format("ifckernel: {}", error.what()));
}

void print_tally(Severity severity, std::string_view text) {
  print_summary({level_of(severity), text}, fmt::format("{}: {}", to_string(severity), text));
}

void print_diagnostic(const Diagnostic& diagnostic) {
  std::string place = diagnostic.file.empty() ? "" : diagnostic.file + ": ";
  if (!diagnostic.element.empty()) place += diagnostic.element + ": ";
  if (diagnostic.id != 0) {
    const std::string entity = diagnostic.entity.empty() ? "" : " " + diagnostic.entity;
    const std::string line = diagnostic.line == 0 ? "" : fmt::format(", line {}", diagnostic.line);
    place += fmt::format("#{}{}{}: ", diagnostic.id, entity, line);
  }
  print_summary(
      {level_of(diagnostic.severity), diagnostic.message, diagnostic.file, diagnostic.element, diagnostic.id,
       diagnostic.code},
      fmt::format("{}: {}{} [{}]", to_string(diagnostic.severity), place, diagnostic.message, diagnostic.code));
}

void print_diagnostics(const Report& report, Severity least) {
  constexpr std::size_t kErrorsShown = 20;
  constexpr std::size_t kWarningsShown = 3;
  const auto shown = [](Severity severity) { return severity == Severity::error ? kErrorsShown : kWarningsShown; };
  std::map<std::pair<Severity, std::string>, std::size_t> counts;
  const auto print_all = [&](const std::vector<Diagnostic>& diagnostics) {
    for (const Diagnostic& d : diagnostics) {
      if (d.severity >= least && ++counts[{d.severity, d.code}] <= shown(d.severity)) print_diagnostic(d);
    }
  };
  print_all(report.diagnostics);
  for (const ElementReport& element : report.elements) print_all(element.diagnostics);
  for (const ElementReport& solid : report.solids) print_all(solid.diagnostics);
  for (const auto& [kind, count] : counts) {
    if (count <= shown(kind.first)) continue;
    print_tally(kind.first,
                fmt::format("{} more of [{}]; --report lists them all", count - shown(kind.first), kind.second));
  }
}

}  // namespace ifckernel::cli
