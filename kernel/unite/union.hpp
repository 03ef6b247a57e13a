#pragma once

#include <span>
#include <vector>

#include "kernel/boolean/polyhedron_boolean.hpp"
#include "kernel/shape/body.hpp"

namespace ifckernel::kernel {

/// One solid, given its planar faces. Those without a material get the solid's.
Union as_union(Polyhedron faces, const Union::Source& source);

/// Makes the solids flush, and unites them. The shells of each may overlap. Where faces coincide, the earlier one
/// stays.
Union unite_solids(std::vector<Union> solids, const Context& context);

/// The same for solids that are flush already,
Union unite_flush_solids(std::vector<Union> solids, const Context& context);

/// and for operands that are unions already.
Union unite_unions(std::vector<Union> unions, const Context& context, const ShareDone& progress = {});

/// A small solid that joins or seals a union.
struct Filler {
  Polyhedron polyhedron;
  Index face = 0;  ///< The face of the union whose look and part it takes.
};

/// Unites the fillers with it, as they are, at `fineness` times the boolean's resolution.
void fill(Union& united, std::vector<Filler> fillers, const Context& context, double fineness = 1);

/// These faces alone, with only the points and sources that they use. It takes time by their number.
Union extract(const Union& united, std::span<const Index> faces);

void transform(Union& united, const Transform& t);

/// Turns it inside out.
void reverse(Polyhedron& polyhedron);

}  // namespace ifckernel::kernel
