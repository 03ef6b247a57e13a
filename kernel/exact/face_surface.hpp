#pragma once

#include "kernel/shape/brep.hpp"

namespace ifckernel::kernel::exact {

/// Gives a spherical face the axis that suits its edges best: theirs if they are parallel circles, else one whose
/// poles they keep clear of. The surface stays the same set of points.
void choose_sphere_axis(BrepFace& face, const Brep& brep);

/// Moves a plane that misses its face's edges to where they are, if it then fits them.
/// Returns whether it did.
bool move_plane_to_edges(BrepFace& face, const Brep& brep);

}  // namespace ifckernel::kernel::exact
