#pragma once

#include <string_view>

#include "kernel/shape/shape.hpp"
#include "kernel/tessellation/sampling.hpp"

namespace ifckernel::kernel {

/// Any shape as a polyhedron that faces outward: directly if that passes its checks, else through the exact form.
/// Faces may be slightly warped. Throws a Fault if neither way gives anything.
Polyhedron facet(const Shape& shape, const MeshTolerance& mesh_tolerance, Context& context);

// The direct ways.

/// Thrown by a direct way that leaves the shape to the general way.
struct Declined {
  SourceId source = 0;
  std::string_view reason;
};

Polyhedron facet_extrusion(const Extrusion& extrusion, const MeshTolerance& mesh_tolerance, const Context& context);
Polyhedron facet_revolution(const Revolution& revolution, const MeshTolerance& mesh_tolerance, const Context& context);
Polyhedron facet_sweep(const Sweep& sweep, const MeshTolerance& mesh_tolerance, const Context& context);

/// Throws Declined if a face is beyond this way, or the result is not as closed as the B-rep is.
Polyhedron facet_brep(const Brep& brep, const MeshTolerance& mesh_tolerance, Context& context);

}  // namespace ifckernel::kernel
