#pragma once

#include "kernel/exact/solid/exact_shape.hpp"

namespace ifckernel::kernel {

/// Triangulates Open CASCADE shapes, which keep that triangulation. Neighbouring faces share their points, and
/// corners have the surface's normal. A face that cannot be meshed is reported.
Polyhedron facet_topology(const ExactShape& shape, const MeshOptions& options, Context& context);

}  // namespace ifckernel::kernel
