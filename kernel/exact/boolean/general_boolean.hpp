#pragma once

#include <optional>
#include <span>

#include "kernel/exact/solid/exact_shape.hpp"

namespace ifckernel::kernel::exact {

/// A solid of one of a boolean's later operands.
struct Tool {
  TopoDS_Shape solid;
  Box box;
  SourceId source = 0;
  std::optional<Polyhedron> flat{};  ///< The same solid, unless it is curved.
  double gap = 0;                    ///< By how much a curved one misses a face that it is meant to be flush with.
};

/// What the log attributes a step to: the only tool, or else the boolean as a whole.
inline SourceId source_of(std::span<const Tool> tools) { return tools.size() == 1 ? tools.front().source : 0; }

/// Open CASCADE's boolean, tried with several tolerances: the first valid result. Failing that the first sound one,
/// unless fewer tools may yet give a valid one. `palette` has the materials of the operands, and gets the result's.
std::optional<std::vector<TopoDS_Shape>> general_boolean(Boolean::Operation operation, const TopoDS_Shape& host,
                                                         std::span<const Tool> tools, ExactShape& palette,
                                                         const Context& context);

}  // namespace ifckernel::kernel::exact
