#include "converters/ordered_run.hpp"

#include <fmt/core.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <cmath>

#include "converters/deadline.hpp"
#include "converters/element_geometry.hpp"

namespace ifckernel::converters {
namespace {

/// How many results may wait behind a slow element. More keeps the other threads busy longer, and takes more memory.
constexpr std::size_t kElementsInFlight = 1024;

struct Built {
  std::size_t index = 0;
  ElementJob::Delivery delivery;
  std::vector<Diagnostic> diagnostics;
};

void throw_if_cancelled(const RunOptions& options) {
  if (options.stop.stop_requested()) throw Error("cancelled", "The job was cancelled.");
}

Built build(const Element& element, std::size_t index, const RunOptions& options, const ElementJob& job) {
  const Deadline deadline(options.element_timeout);
  kernel::Context context(limits_of(element), [&] { return options.stop.stop_requested() || deadline.passed(); });
  Built built{index, {}, {}};
  const auto work = [&] {
    context.checkpoint();
    context.attempt(0, [&] { built.delivery = job.build(element, describe(element, context), context); });
  };
  try {
    options.around_element ? options.around_element(element, std::cref(work)) : work();
  } catch (const Error& refusal) {
    const kernel::Finding finding{{refusal.code()}, Severity::error, 0, refusal.what()};
    return {index, {}, to_diagnostics(element, {finding})};
  } catch (const kernel::Interrupted&) {
    throw_if_cancelled(options);
    context.error(kernel::Code{"element-timeout"}, 0,
                  fmt::format("It was given up after {:g} s.", options.element_timeout));
  }
  built.diagnostics = to_diagnostics(element, context.findings());
  return built;
}

}  // namespace

void run_in_order(std::span<const Element> elements, const RunOptions& options, const ElementJob& job) {
  const auto deliver = [&](Built built) {
    throw_if_cancelled(options);
    job.deliver(elements[built.index], built.delivery, std::move(built.diagnostics));
    if (options.progress) options.progress(built.index + 1, elements.size());
  };
  const auto build_one = [&](std::size_t index) { return build(elements[index], index, options, job); };
  if (options.threads == 1 || elements.size() < 2) {
    for (std::size_t index = 0; index < elements.size(); ++index) deliver(build_one(index));
    return;
  }

  std::size_t next = 0;
  const auto issue = [&](tbb::flow_control& control) {
    if (next == elements.size()) control.stop();
    return next++;
  };
  // oneTBB prints a warning if an arena asks for more threads than the host allows.
  const std::size_t allowed = tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
  tbb::task_arena arena(
      static_cast<int>(options.threads == 0 ? allowed : std::min<std::size_t>(options.threads, allowed)));
  arena.execute([&] {
    tbb::parallel_pipeline(kElementsInFlight,
                           tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, issue) &
                               tbb::make_filter<std::size_t, Built>(tbb::filter_mode::parallel, build_one) &
                               tbb::make_filter<Built, void>(tbb::filter_mode::serial_in_order, deliver));
  });
}

void validate(const MeshOptions& options) {
  for (const auto& [name, value] : {std::pair{"deflection", options.deflection}, std::pair{"angle", options.angle}}) {
    if (!(value > 0) || !std::isfinite(value)) {
      throw Error("invalid-option", fmt::format("The {} must be a positive number, not {}.", name, value));
    }
  }
}

}  // namespace ifckernel::converters
