#pragma once

#include <map>
#include <vector>

#include "kernel/repair/edge_uses.hpp"

/// Brings a B-rep's topology into the one form that faces are laid out from.
namespace ifckernel::kernel::exact {

/// For some edges, what takes their place when they are run forward; nothing, to drop them.
using Replacements = std::map<Index, std::vector<EdgeUse>>;

void replace_edges(Brep& brep, const Replacements& replacements);

/// Adds an edge whose segment is given the points of its vertices.
EdgeUse add_edge(Brep& brep, Index start, Index end, TrimmedCurve segment, SourceId source);

/// How often each edge occurs in the loops.
std::vector<int> count_uses(const Brep& brep);

/// Makes a straight edge of each segment of a polyline.
void split_polylines(Brep& brep);

/// Drops a face's seams and lone vertices, and makes closed chains of its other edges. Returns whether an edge
/// was out of order or ran the wrong way. Throws a Fault if a chain has a gap.
bool chain_loops(BrepFace& face, const Brep& brep);

}  // namespace ifckernel::kernel::exact
