#pragma once

#include <optional>
#include <span>

#include "kernel/boolean/operand_faces.hpp"
#include "kernel/shape/shape.hpp"

// Exporters round, so a cutter often misses the face that it was drawn on by a hair, or leans against it. Taken
// literally, it leaves a skin. This step comes before the boolean, which then has nothing to guess.

namespace ifckernel::kernel {

struct FlushMatch {
  FacePlane target;
  double gap = 0;  ///< The greatest distance between the two planes, where it matters.
};

/// The nearest plane face of an earlier operand that a face of `operand` is meant to be flush with. The host's come
/// first. Only in a union do faces outside the host's box matter.
std::optional<FlushMatch> flush_match(const FacePlane& face, Index operand, Boolean::Operation operation,
                                      OperandFaces& faces);

/// Makes each later operand flush with those before it. The first never moves. `sources` name them in the log.
void make_flush(std::span<Polyhedron> operands, std::span<const SourceId> sources, Boolean::Operation operation,
                const Context& context);

}  // namespace ifckernel::kernel
