#pragma once

#include <functional>
#include <span>
#include <vector>

#include "ifckernel/element.hpp"
#include "ifckernel/run.hpp"
#include "kernel/shape/body.hpp"

namespace ifckernel::converters {

/// What is done with each element of a run.
struct ElementJob {
  /// What `build` leaves to be done in order.
  using Delivery = std::function<void()>;

  /// Called from many threads at once. What it throws fails just that element.
  std::function<Delivery(const Element&, std::vector<kernel::PlacedBody>, kernel::Context&)> build;
  /// Called in the elements' order, one at a time, with what `build` gave, or nothing if it failed. What it throws
  /// ends the run.
  std::function<void(const Element&, const Delivery&, std::vector<Diagnostic>)> deliver;
};

/// Describes and builds the elements in parallel. Throws Error if it is cancelled.
void run_in_order(std::span<const Element> elements, const RunOptions& options, const ElementJob& job);

/// Throws Error unless both bounds are positive numbers.
void validate(const MeshOptions& options);

}  // namespace ifckernel::converters
