#include "cli/messages.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <map>

namespace ifckernel::cli {

std::string printable(std::string_view text) {
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    const bool upper_control = byte == 0xC2 && i + 1 < text.size() && static_cast<unsigned char>(text[i + 1]) < 0xA0;
    if (upper_control) {
      result += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[++i]));
    } else if (byte < ' ' || byte == 0x7F) {
      result += fmt::format("\\x{:02x}", byte);
    } else {
      result += text[i];
    }
  }
  return result;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

void print_result(std::string_view line) {
  std::fputs((printable(line) + '\n').c_str(), stdout);
  std::fflush(stdout);
}

// Unlike fmt::print, this does not throw if standard error is closed.
void print_line(std::string_view line) { std::fputs((printable(line) + '\n').c_str(), stderr); }

void print_error(std::string_view message) { print_line(fmt::format("ifckernel: {}", message)); }

void print_diagnostic(const Diagnostic& diagnostic) {
  std::string place = diagnostic.element.empty() ? "" : diagnostic.element + ": ";
  if (diagnostic.id != 0) {
    const std::string entity = diagnostic.entity.empty() ? "" : " " + diagnostic.entity;
    const std::string line = diagnostic.line == 0 ? "" : fmt::format(", line {}", diagnostic.line);
    place += fmt::format("#{}{}{}: ", diagnostic.id, entity, line);
  }
  print_line(fmt::format("{}: {}{} [{}]", to_string(diagnostic.severity), place, diagnostic.message, diagnostic.code));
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
  for (const auto& [kind, count] : counts) {
    if (count <= shown(kind.first)) continue;
    print_line(fmt::format("{}: {} more of [{}]; --report lists them all", to_string(kind.first),
                           count - shown(kind.first), kind.second));
  }
}

}  // namespace ifckernel::cli
