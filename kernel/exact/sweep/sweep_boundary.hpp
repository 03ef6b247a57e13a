#pragma once

#include <vector>

#include "kernel/shape/shape.hpp"

/// Extrusions, revolutions and sweeps become B-reps, and get their seams and poles as those do.
namespace ifckernel::kernel::exact {

/// A face around an elliptic cylinder is given in halves, as Open CASCADE measures a whole one badly. Whether there
/// is one depends on the placement that it will get.
Sweep as_sweep(const Extrusion& extrusion, const Transform& placement = {});

/// Unlike those of other sweeps, its one leg may make up to a full revolution.
Sweep as_sweep(const Revolution& revolution);

/// A B-rep for each region and each curve, facing outward. Where a segment shrinks to a point or lies on an axis, it
/// has edges without length and coinciding ones, for `sew` to resolve.
std::vector<Brep> sweep_boundaries(const Sweep& sweep, Context& context);

}  // namespace ifckernel::kernel::exact
