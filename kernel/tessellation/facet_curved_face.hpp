#pragma once

#include <optional>

#include "kernel/shape/polyhedron.hpp"
#include "kernel/tessellation/face_domain.hpp"

namespace ifckernel::kernel {

/// Adds the triangles of a face that has been laid flat, with as many inner points as its bending needs, facing along
/// the surface's normal or against it. Returns how far its edges lie from the surface at most; none if it failed.
std::optional<double> facet_curved_face(const FaceDomain& domain, bool same_sense, const MeshTolerance& mesh_tolerance,
                                        const Context& context, Polyhedron& target);

}  // namespace ifckernel::kernel
