#pragma once

#include <string>
#include "ifckernel/evidence.hpp"
#include "kernel/proximity/indexed_surface.hpp"

namespace ifckernel::jobs {

/// Evidence::triangles for a surface whose box begins at `origin`, in at most `room` characters; empty if it does not
/// fit.
std::string pack_triangles(const kernel::IndexedSurface& surface, const Vec3& origin, std::size_t room);

/// The surface again. The evidence must have triangles. Throws Error if they are damaged.
kernel::IndexedSurface unpack_triangles(const Evidence& evidence);

}  // namespace ifckernel::jobs
