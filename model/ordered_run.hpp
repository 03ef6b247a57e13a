#pragma once

#include <any>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "ifckernel/element.hpp"
#include "ifckernel/run.hpp"
#include "kernel/shape/body.hpp"

namespace ifckernel::model {

using Bodies = std::vector<kernel::PlacedBody>;

/// What is done with each element of a run.
template <class T>
struct ElementJob {
  /// Called from many threads at once; none if there is nothing to build. What it throws fails just that element.
  std::function<std::optional<T>(const Element&, Bodies, kernel::Context&)> build;

  /// Called in the elements' order, one at a time, with what `build` gave. What it throws ends the run.
  std::function<void(const Element&, Result<T>)> deliver{};

  /// In place of `deliver`, where that has long work of its own. The context has the run's threads, and no time-out.
  std::function<void(const Element&, Result<T>, kernel::Context&)> deliver_with_helpers{};
};

/// `run_in_order` for any type, so that its code is there once. It calls `deliver_with_helpers`.
void run_any_in_order(std::span<const Element> elements, const RunOptions& options, const ElementJob<std::any>& job);

/// The same for one element, on the caller's thread.
Result<std::any> run_any_alone(const Element& element, const RunOptions& options, const ElementJob<std::any>& job);

template <class T>
std::optional<std::any> erased(std::optional<T> value) {
  return value ? std::optional<std::any>(std::in_place, std::move(*value)) : std::nullopt;
}

template <class T>
Result<T> restored(Result<std::any> built) {
  Result<T> result{std::nullopt, std::move(built.diagnostics)};
  if (built) result.value = std::any_cast<T>(std::move(*built));
  return result;
}

/// Describes and builds the elements in parallel. Throws Error if it is cancelled.
template <class T>
void run_in_order(std::span<const Element> elements, const RunOptions& options, const ElementJob<T>& job) {
  const auto build = [&](const Element& element, Bodies bodies, kernel::Context& context) {
    return erased(job.build(element, std::move(bodies), context));
  };
  const auto deliver = [&](const Element& element, Result<std::any> built, kernel::Context& context) {
    job.deliver ? job.deliver(element, restored<T>(std::move(built)))
                : job.deliver_with_helpers(element, restored<T>(std::move(built)), context);
  };
  run_any_in_order(elements, options, {.build = build, .deliver_with_helpers = deliver});
}

/// Describes one element, and gives what `build` makes of its bodies. Throws Error if it is cancelled.
template <class T, class Build>
Result<T> run_alone(const Element& element, const RunOptions& options, const Build& build) {
  const auto any = [&](const Element& /*same*/, const Bodies& bodies, kernel::Context& context) {
    return erased<T>(build(bodies, context));
  };
  return restored<T>(run_any_alone(element, options, {std::cref(any)}));
}

/// Runs work that is no element's, in a context that has the threads of a run. Throws Error if it is cancelled.
void run_with_helpers(const RunOptions& options, const std::function<void(kernel::Context&)>& work);

/// For a pass that only prepares the job.
inline RunOptions without_progress(RunOptions options) {
  options.progress = {};
  return options;
}

/// Throws Error if a stop has been requested.
void throw_if_cancelled(const RunOptions& options);

}  // namespace ifckernel::model
