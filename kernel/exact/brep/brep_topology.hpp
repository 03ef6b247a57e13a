#pragma once

#include <vector>

#include "kernel/repair/edge_uses.hpp"

/// Brings a B-rep's topology into the one form that faces are laid out from.
namespace ifckernel::kernel::exact {

/// How often each edge occurs in the loops.
std::vector<int> count_uses(const Brep& brep);

/// Makes a straight edge of each segment of a polyline.
void split_polylines(Brep& brep);

/// Drops edges no longer than `gap`, and joins faces whose free edges are at most `gap` apart.
/// Returns whether any were joined.
bool sew(Brep& brep, double gap);

/// Drops a face's seams and lone vertices, and makes closed chains of its other edges. Returns whether an edge
/// was out of order or ran the wrong way. Throws a Fault if a chain has a gap.
bool chain_loops(BrepFace& face, const Brep& brep);

}  // namespace ifckernel::kernel::exact
