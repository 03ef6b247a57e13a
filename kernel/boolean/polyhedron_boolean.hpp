#pragma once

#include <functional>
#include <span>
#include <vector>

#include "kernel/shape/shape.hpp"

namespace ifckernel::kernel {

/// The face of an operand that a face of the result is part of. It lies in the same plane.
struct FaceSource {
  Index operand = 0;
  Index face = 0;
};

struct Combined {
  Polyhedron polyhedron;  ///< What is left of one face is one face, though it may be in several pieces.
  std::vector<FaceSource> sources;
};

/// A boolean on polyhedra with planar faces: the first less, with, or within all the others. They are watertight and
/// face outward, but a first one that is not closed may be trimmed, by subtraction or intersection, as a sheet.
/// The solids of one operand may touch and overlap; those of the first stay apart unless all are united.
///
/// Guarantee: wherever watertight operands lie, the result is watertight and consistently oriented.
/// Throws a Fault if coordinates overflow.
Combined combine(Boolean::Operation operation, std::span<const Polyhedron> operands, bool first_is_closed,
                 const Context& context);

/// Told now and then what share of some work is done, from 0 to 1.
using ShareDone = std::function<void(double)>;

/// The union of polyhedra of which none overlaps itself, as no union does. It has the guarantee of `combine`, and saves
/// uniting the solids of each operand again. Its resolution is `fineness` times the usual one.
Polyhedron unite_unions(std::span<const Polyhedron> operands, double fineness, const Context& context,
                        const ShareDone& progress = {});

/// Features this close are one, in a boolean whose host has this box.
double resolution_within(const Box& box);

}  // namespace ifckernel::kernel
