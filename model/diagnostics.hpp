#pragma once

#include <vector>

#include "ifckernel/element.hpp"
#include "kernel/support/context.hpp"
#include "platform/logger.hpp"

namespace ifckernel::schema {
class File;
}

namespace ifckernel::model {

/// Completes a finding with the entity and line of its source.
Diagnostic to_diagnostic(const schema::File& file, const kernel::Finding& finding);

/// The same for the findings of an element, which is the source of those that name none.
std::vector<Diagnostic> to_diagnostics(const Element& element, const std::vector<kernel::Finding>& findings);

/// For the calls on one element that never throw.
Diagnostic to_diagnostic(const Element& element, const Error& error);

bool has_error(const std::vector<Diagnostic>& diagnostics);

void log_diagnostics(const platform::Logger& logger, const std::vector<Diagnostic>& diagnostics);

}  // namespace ifckernel::model
