#pragma once

#include "kernel/exact/backend.hpp"
#include "platform/host_logger.hpp"

namespace ifckernel::model {

/// kernel::exact_backend for a job that is sure to need it: loading it is then a phase of its own in the log, and
/// does not count against the first element. Throws Error like that.
const kernel::ExactBackend& load_exact_backend(const platform::HostLogger& logger);

}  // namespace ifckernel::model
