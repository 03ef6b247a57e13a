#pragma once

#include <optional>
#include <vector>

#include "kernel/shape/body.hpp"
#include "kernel/tessellation/facet.hpp"

namespace ifckernel::kernel {

struct FacetedSolid {
  Polyhedron polyhedron;
  bool is_closed_up = false;  ///< It was only nearly closed.
};

/// A part in its place, with planar faces, and closed if it nearly is. None if it is a sheet or empty; a sheet is
/// reported.
std::optional<FacetedSolid> facet_solid(const Part& part, const MeshTolerance& mesh_tolerance, FacetFallback fallback,
                                        Context& context);

/// The union of the parts. One that fails or is no solid is reported and left out. Contacts are not joined yet.
Union facet_union(const std::vector<Part>& parts, const MeshTolerance& mesh_tolerance, FacetFallback fallback,
                  Context& context);

/// The union of a body that is one solid, with its contacts joined.
std::shared_ptr<const Union> union_of(const Body& body, const MeshTolerance& mesh_tolerance, FacetFallback fallback,
                                      Context& context);

}  // namespace ifckernel::kernel
