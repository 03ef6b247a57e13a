#include "model/diagnostics.hpp"

#include <algorithm>
#include <array>

#include "ifckernel/write.hpp"
#include "model/model_data.hpp"

namespace ifckernel {

std::string_view to_string(Severity severity) {
  constexpr std::array<std::string_view, 3> kNames{"note", "warning", "error"};
  return kNames.at(static_cast<std::size_t>(severity));
}

namespace model {

Diagnostic to_diagnostic(const schema::File& file, const kernel::Finding& finding) {
  const schema::Entity entity = finding.source != 0 ? file.find(finding.source) : schema::Entity();
  return {.code = finding.code.string(),
          .severity = finding.severity,
          .id = finding.source,
          .entity = std::string(entity ? entity.type_name() : ""),
          .line = entity ? entity.line() : 0,
          .message = finding.message};
}

std::vector<Diagnostic> to_diagnostics(const Element& element, const std::vector<kernel::Finding>& findings) {
  std::vector<Diagnostic> diagnostics;
  diagnostics.reserve(findings.size());
  for (kernel::Finding finding : findings) {
    if (finding.source == 0) finding.source = element.id();
    const detail::ElementSource& source = element.source();
    diagnostics.push_back(source.solid ? source.solid->members->to_diagnostic(finding)
                                       : to_diagnostic(source.model->file, finding));
    diagnostics.back().element = element.global_id();
  }
  return diagnostics;
}

Diagnostic to_diagnostic(const Element& element, const Error& error) {
  return {error.code(), Severity::error, element.global_id(), element.id(), std::string(element.type()), 0,
          error.what()};
}

bool has_error(const std::vector<Diagnostic>& diagnostics) {
  return std::ranges::any_of(diagnostics, [](const Diagnostic& d) { return d.severity == Severity::error; });
}

void log_diagnostics(const platform::Logger& logger, const std::vector<Diagnostic>& diagnostics) {
  for (const Diagnostic& d : diagnostics) {
    const LogLevel level = level_of(d.severity);
    if (!logger.enabled(level)) continue;
    std::string place = d.entity;
    if (d.line != 0) place += fmt::format("{}line {}", place.empty() ? "" : ", ", d.line);
    const std::string message = place.empty() ? d.message : fmt::format("{}: {}", place, d.message);
    logger.write({.level = level, .message = message, .element = d.element, .id = d.id, .code = d.code});
  }
}

}  // namespace model
}  // namespace ifckernel
