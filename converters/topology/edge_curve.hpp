#pragma once

#include "converters/reader.hpp"
#include "kernel/math/path.hpp"

namespace ifckernel::converters {

/// The geometry of an IfcEdge, IfcEdgeCurve or IfcSubedge between two points. It has several segments where the curve
/// has corners, and none if the edge has no length.
kernel::Path read_edge_path(Reader& reader, Entity edge, const Vec3& start, const Vec3& end);

}  // namespace ifckernel::converters
