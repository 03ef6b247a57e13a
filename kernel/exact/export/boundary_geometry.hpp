#pragma once

#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>

#include "kernel/exact/boundary.hpp"

namespace ifckernel::kernel::exact {

/// A curve that holds the part between two parameters and runs the same way.
boundary::Curve to_boundary(const Handle(Geom_Curve) & curve, double first, double last);

/// Throws a Fault for a kind of surface that ISO 10303-42 cannot hold.
boundary::Surface to_boundary(const Handle(Geom_Surface) & surface);

}  // namespace ifckernel::kernel::exact
