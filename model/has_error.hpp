#pragma once

#include <algorithm>
#include <vector>

#include "ifckernel/diagnostic.hpp"

namespace ifckernel::exporters {

inline bool has_error(const std::vector<Diagnostic>& diagnostics) {
  return std::ranges::any_of(diagnostics, [](const Diagnostic& d) { return d.severity == Severity::error; });
}

}  // namespace ifckernel::exporters
