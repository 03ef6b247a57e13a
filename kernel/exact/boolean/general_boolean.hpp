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
};

/// How much more Open CASCADE may do for one boolean, counted in the times that it asks whether to stop. Unlike a
/// clock, that gives the same result on every run.
struct Effort {
  std::int64_t left = 0;

  [[nodiscard]] bool is_spent() const { return left < 0; }
};

/// One call of Open CASCADE's boolean, in which features within `fuzz` coincide. Gives nothing if it fails, spends the
/// effort, or has a result that is open, invalid or wrong at a sample point; the log says which.
/// `palette` has the materials of the operands, and gets the result's.
std::optional<std::vector<TopoDS_Shape>> general_boolean(Boolean::Operation operation, const TopoDS_Shape& host,
                                                         std::span<const Tool> tools, double fuzz, Effort& effort,
                                                         ExactShape& palette, const Context& context);

}  // namespace ifckernel::kernel::exact
