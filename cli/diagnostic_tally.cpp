#include "cli/diagnostic_tally.hpp"

#include <fmt/core.h>

#include <utility>

#include "cli/messages.hpp"

namespace ifckernel::cli {

void DiagnosticTally::add(const std::string& file, const std::vector<Diagnostic>& diagnostics) {
  for (const Diagnostic& diagnostic : diagnostics) {
    Group& group = groups_[{diagnostic.severity, diagnostic.code}];
    if (group.times++ == 0) {
      group.example = fmt::format("{}: {}{}{}", file, diagnostic.element, diagnostic.element.empty() ? "" : ": ",
                                  diagnostic.message);
    }
    if (std::exchange(group.last_file, file) != file) ++group.files;
  }
}

void DiagnosticTally::print(Severity least) const {
  for (const auto& [kind, group] : groups_) {
    if (kind.first < least) continue;
    const std::string repeats =
        group.times == 1 ? "" : fmt::format("{} times in {}, first in ", group.times, counted(group.files, "file"));
    print_tally(kind.first, fmt::format("{}{} [{}]", repeats, group.example, kind.second));
  }
}

}  // namespace ifckernel::cli
