#pragma once

#include "kernel/boolean/winged_edges.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// Folds flat whatever is narrower than the geometry's resolution in the faces that were cut. Each face stays closed;
/// the sides of a sliver then cancel each other.
void collapse_slivers(WingedEdges& edges, BooleanGeometry& geometry, const Context& context);

/// Splits the edges of these faces at the faces' own corners that lie on them.
void split_at_corners(WingedEdges& edges, std::span<const Index> faces, BooleanGeometry& geometry,
                      const Context& context);

}  // namespace ifckernel::kernel
