#pragma once

#include <string_view>

#include "kernel/shape/shape.hpp"
#include "kernel/tessellation/sampling.hpp"

namespace ifckernel::kernel {

/// Meshes a shape that its direct way has declined. The layers above pass in kernel/exact's.
using FacetFallback = Polyhedron (*)(const Shape& shape, const MeshOptions& options, Context& context);

/// Any shape as a polyhedron that faces outward: directly if that passes its checks, else by the fallback.
/// Faces may be slightly warped. Throws a Fault if neither way gives anything.
Polyhedron facet(const Shape& shape, const MeshTolerance& mesh_tolerance, FacetFallback fallback, Context& context);

// The direct ways.

/// Thrown by a direct way that leaves the shape to the fallback. It is no std::exception, so that it passes the
/// handlers of faults on its way to `facet`.
struct Declined {
  SourceId source = 0;
  std::string_view reason;  ///< For people; it ends a sentence after "as".
};

Polyhedron facet_extrusion(const Extrusion& extrusion, const MeshTolerance& mesh_tolerance, const Context& context);
Polyhedron facet_revolution(const Revolution& revolution, const MeshTolerance& mesh_tolerance, const Context& context);
Polyhedron facet_sweep(const Sweep& sweep, const MeshTolerance& mesh_tolerance, const Context& context);
Polyhedron facet_boolean(const Boolean& boolean, const MeshTolerance& mesh_tolerance, FacetFallback fallback,
                         Context& context);

/// Throws Declined if a face is beyond this way, or the result is not as closed as the B-rep is.
Polyhedron facet_brep(const Brep& brep, const MeshTolerance& mesh_tolerance, Context& context);

}  // namespace ifckernel::kernel
