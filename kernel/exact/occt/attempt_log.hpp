#pragma once

#include <Message_Report.hxx>
#include <string_view>

#include "kernel/support/context.hpp"

/// Logs what an attempt had to say that becomes no diagnostic.
namespace ifckernel::kernel::exact {

/// Logs each kind of warning and error in the report of one of Open CASCADE's algorithms, with its count.
void log_alerts(const Message_Report& report, std::string_view algorithm, SourceId source, const Context& context);

}  // namespace ifckernel::kernel::exact
