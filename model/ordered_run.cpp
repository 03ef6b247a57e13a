#include "model/ordered_run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "model/deadline.hpp"
#include "model/element_geometry.hpp"
#include "model/model_data.hpp"
#include "model/work_board.hpp"
#include "platform/threads.hpp"

namespace ifckernel::converters {
namespace {

struct Built {
  ElementJob::Delivery delivery;
  std::vector<Diagnostic> diagnostics;
};

void throw_if_cancelled(const RunOptions& options) {
  if (options.stop.stop_requested()) throw Error(codes::kCancelled, "The job was cancelled.");
}

Built build(const Element& element, const RunOptions& options, const ElementJob& job) {
  const Deadline deadline(options.element_timeout);
  kernel::Context context(limits_of(element), [&] { return options.stop.stop_requested() || deadline.passed(); });
  Built built;
  const auto work = [&] {
    context.checkpoint();
    context.attempt(0, [&] { built.delivery = job.build(element, describe(element, context), context); });
  };
  try {
    options.around_element ? options.around_element(element, std::cref(work)) : work();
  } catch (const Error& refusal) {
    const kernel::Finding finding{{refusal.code()}, Severity::error, 0, refusal.what()};
    return {{}, to_diagnostics(element, {finding})};
  } catch (const kernel::Interrupted&) {
    throw_if_cancelled(options);
    context.error(codes::kElementTimeout, 0, fmt::format("It was given up after {:g} s.", options.element_timeout));
  }
  built.diagnostics = to_diagnostics(element, context.findings());
  return built;
}

}  // namespace

void run_in_order(std::span<const Element> elements, const RunOptions& options, const ElementJob& job) {
  const auto start = std::chrono::steady_clock::now();
  std::vector<Built> waiting(std::min(elements.size(), WorkBoard::kWindow));
  const WorkBoard::Step build_one = [&](std::size_t index) {
    waiting[index % waiting.size()] = build(elements[index], options, job);
  };
  const WorkBoard::Step deliver = [&](std::size_t index) {
    Built built = std::move(waiting[index % waiting.size()]);
    throw_if_cancelled(options);
    job.deliver(elements[index], built.delivery, std::move(built.diagnostics));
    if (options.progress) options.progress(index + 1, elements.size());
  };
  const std::size_t workers = std::min(usable_threads(options.threads), elements.size());
  WorkBoard board(elements.size(), workers);
  for_each_in_parallel(workers, workers, [&](std::size_t worker) { board.work(worker, build_one, deliver); });

  if (elements.size() < 2) return;
  if (const auto& log = elements[0].source().model->log) {
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    log(fmt::format("Built {} elements in {:.3f} s on {} threads.", elements.size(), taken.count(), workers));
  }
}

void validate(const MeshOptions& options) {
  for (const auto& [name, value] : {std::pair{"deflection", options.deflection}, std::pair{"angle", options.angle}}) {
    if (!(value > 0) || !std::isfinite(value)) {
      throw Error(codes::kInvalidOption, fmt::format("The {} must be a positive number, not {}.", name, value));
    }
  }
}

}  // namespace ifckernel::converters
