#pragma once

#include "kernel/shape/shape.hpp"

namespace ifckernel::kernel {

/// Puts the corners of a revolved profile that are meant to lie on its axis onto it. Returns how far they had reached
/// across it.
double snap_onto_axis(Revolution& revolution);

}  // namespace ifckernel::kernel
