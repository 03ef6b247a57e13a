#pragma once

#include <optional>
#include "ifckernel/exact.hpp"
#include "kernel/support/shared_results.hpp"
#include "model/ordered_run.hpp"

namespace ifckernel::model {

/// Builds the exact bodies of elements, for many threads at once. Equal geometry is built once.
class ExactBodies {
 public:
  explicit ExactBodies(const kernel::Retention& retention);

  /// None if nothing is left of them. Throws Error if Open CASCADE is not there.
  std::optional<std::vector<ExactInstance>> of(const Bodies& bodies, kernel::Context& context);

  [[nodiscard]] std::size_t bytes() const { return results_.bytes(); }

 private:
  kernel::SharedResults<ExactBody> results_;
};

}  // namespace ifckernel::model
