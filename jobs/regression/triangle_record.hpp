#pragma once

#include <functional>
#include <string>
#include "ifckernel/evidence.hpp"
#include "jobs/regression/triangle_walk.hpp"
#include "kernel/proximity/indexed_surface.hpp"

namespace ifckernel::jobs {

/// Evidence::triangles for a surface with this box, in at most `room` characters; empty if it does not fit.
std::string pack_triangles(const kernel::IndexedSurface& surface, const Box& box, std::size_t room,
                           const std::function<const TriangleWalk&(std::size_t patch)>& walk_of);

/// The surface again. The evidence must have triangles. Throws Error if they are damaged.
kernel::IndexedSurface unpack_triangles(const Evidence& evidence);

}  // namespace ifckernel::jobs
