#pragma once

#include "ifckernel/api.hpp"

namespace ifckernel {

/// All that the program ifckernel-worker does, given the arguments of `main`: one job for the library that has started
/// it (see Isolation). It then ends the process, and returns only if no library has started it.
IFCKERNEL_API void run_worker(int count, const char* const* arguments);

}  // namespace ifckernel
