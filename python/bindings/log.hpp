#pragma once

#include "ifckernel/log.hpp"

namespace ifckernel::python {

/// Sends the library's records to the logger "ifckernel" of Python's `logging`.
LogOptions python_log();

}  // namespace ifckernel::python
