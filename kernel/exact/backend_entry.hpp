#pragma once

#include "kernel/exact/backend.hpp"

/// The one symbol through which the Open CASCADE backend is reached, whether it is linked or loaded.
extern "C" IFCKERNEL_API const ifckernel::kernel::ExactBackend* ifckernel_occt_backend();
