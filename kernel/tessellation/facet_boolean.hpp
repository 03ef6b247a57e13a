#pragma once

#include <vector>

#include "kernel/boolean/polyhedron_boolean.hpp"
#include "kernel/shape/flatness.hpp"
#include "kernel/tessellation/facet.hpp"

namespace ifckernel::kernel {

/// What an operand's polyhedron was made from.
struct OperandOrigin {
  Placed shape;                   ///< A half-space has been given bounds.
  std::vector<Finding> findings;  ///< Of faceting it. They are not reported yet.
  bool is_closed_up = false;      ///< It was only nearly closed.
  MaterialPtr material{};         ///< In a union of parts, for the faces that have none of their own.

  [[nodiscard]] bool is_polyhedral() const { return kernel::is_polyhedral(*shape.shape); }
};

/// A boolean's operands as the polyhedral boolean takes them: with planar faces, closed if they nearly are, and flush.
struct FacetedOperands {
  Boolean::Operation operation = Boolean::Operation::subtract;
  std::vector<Polyhedron> polyhedra;  ///< The host, and the tools that matter and can be used.
  std::vector<OperandOrigin> origins;
  bool host_is_closed = true;
  Index first_cap = kNoIndex;  ///< The host's faces from this one on only close its holes.
  Polyhedron sheets;           ///< Open pieces beside a closed host, or of any operand of a union.
};

/// Whether its faces were listed one by one, so that some may be missing. A swept curve is a sheet on purpose.
bool may_lack_faces(const Shape& shape);

/// An operand in its place, with planar faces.
Polyhedron facet_in_planes(const Placed& operand, const MeshTolerance& mesh_tolerance, FacetFallback fallback,
                           Context& context);

/// `placement` is built into the operands. A tool that cannot be used is reported, and left out.
FacetedOperands facet_operands(const Boolean& boolean, const Transform& placement, const MeshTolerance& mesh_tolerance,
                               FacetFallback fallback, Context& context);

/// The boolean's result, without the host's caps and with what is left of the sheets.
Polyhedron combine(const FacetedOperands& operands, const Context& context);

/// The same, where it is the final result: what faceting the operands has found is reported too.
Polyhedron reported_and_combined(const FacetedOperands& operands, Context& context);

/// What is left of the sheets alone.
Polyhedron trimmed_sheets(const FacetedOperands& operands, const Context& context);

}  // namespace ifckernel::kernel
