#pragma once

#include "kernel/shape/profile.hpp"

namespace ifckernel::kernel {

/// The pieces of a closed path that it runs straight out and back on, and whose tips lie well outside the box.
Path spikes_beyond(const Path& outline, const Box& box);

}  // namespace ifckernel::kernel
