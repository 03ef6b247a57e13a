#pragma once

#include "kernel/shape/brep.hpp"

namespace ifckernel::kernel::exact {

/// The exact image under any affine map; faces keep pointing outward if it mirrors. Under uneven scale, a cylinder
/// becomes an extruded ellipse, and other surfaces of revolution become rational B-splines.
Brep transformed(Brep brep, const Transform& t);

}  // namespace ifckernel::kernel::exact
