#pragma once

#include "kernel/shape/brep.hpp"

namespace ifckernel::kernel::exact {

/// Gives a spherical face the axis that suits its edges best: theirs if they are parallel circles, else one whose
/// poles they keep clear of. The surface stays the same set of points.
void choose_sphere_axis(BrepFace& face, const Brep& brep);

/// Makes a plane or an extruded surface anew from its face's edges, if it misses them and the new one does not.
/// Returns whether it did.
bool fit_surface_to_edges(BrepFace& face, const Brep& brep);

}  // namespace ifckernel::kernel::exact
