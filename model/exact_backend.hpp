#pragma once

#include "kernel/exact/body_boundary.hpp"
#include "platform/host_logger.hpp"

namespace ifckernel::model {

/// kernel::exact_backend for a job that is sure to need it: loading it is then a phase of its own in the log, and
/// does not count against the first element. Throws Error like that.
const kernel::ExactBackend& load_exact_backend(const platform::HostLogger& logger);

/// The same for a job that may never need it. Loading it then does not count against the element that does.
kernel::BackendSource exact_backend_on_demand(const platform::HostLogger& logger);

}  // namespace ifckernel::model
