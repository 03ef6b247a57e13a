// Workers describe and build elements in any order, and park the results in a ring as wide as the work board's window.
// Whichever worker completes the next element in order delivers it, so the output does not depend on the threads.
// A thread with no element left helps with the loops within those of the others.

#include "model/ordered_run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "model/diagnostics.hpp"
#include "model/element_geometry.hpp"
#include "model/element_helpers.hpp"
#include "model/element_log.hpp"
#include "model/model_data.hpp"
#include "model/work_board.hpp"
#include "platform/threads.hpp"

namespace ifckernel::model {
namespace {

struct Built {
  Result<std::any> result;
  double seconds = 0;
};

Result<std::any> build(const Element& element, const RunOptions& options, const ElementJob<std::any>& job,
                       const ElementLog& log, platform::Team* team, const platform::Team::Loop* loop) {
  // A solid of several elements is the whole job, so it is neither timed nor watched as one element is.
  const bool is_watched = !element.source().solid;
  ElementTask task{team, options.stop, is_watched ? options.element_timeout : 0};
  const ElementHelpers helpers(task, loop);
  kernel::Context context(
      element.source().model->file.limits(), [&helpers] { return helpers.should_stop(); }, &log, &helpers);
  std::optional<std::any> value;
  const auto work = [&] {
    context.checkpoint();
    context.attempt(0, [&] { value = job.build(element, describe(element, context), context); });
  };
  try {
    is_watched&& options.around_element ? options.around_element(element, std::cref(work)) : work();
  } catch (const Error& refusal) {
    const kernel::Finding finding{Code{refusal.code()}, Severity::error, 0, refusal.what()};
    return {std::nullopt, to_diagnostics(element, {finding})};
  } catch (const kernel::Interrupted&) {
    throw_if_cancelled(options);
    context.error(codes::kElementTimeout, 0, fmt::format("It was given up after {:g} s.", options.element_timeout));
  }
  return {std::move(value), to_diagnostics(element, context.findings())};
}

/// Runs work that is no one element's, with the team if there is one.
void help_in(platform::Team* team, const platform::Team::Loop* loop, const RunOptions& options,
             const std::function<void(kernel::Context&)>& work) {
  ElementTask task{team, options.stop};
  const ElementHelpers helpers(task, loop);
  kernel::Context context(
      {}, [&helpers] { return helpers.should_stop(); }, nullptr, &helpers);
  try {
    work(context);
  } catch (const kernel::Interrupted&) {
    throw_if_cancelled(options);
    throw;
  }
}

/// What can be isolated has gone to a worker before it comes here.
void refuse_isolation(const RunOptions& options) {
  if (options.isolation) {
    throw Error(codes::kInvalidOption,
                "Only writing, measuring, comparing, streaming meshes and indexing can be isolated, and the last two "
                "cannot unite several elements.");
  }
}

void log_run(std::size_t count, std::size_t workers, double seconds, const Element& slowest, double its_seconds) {
  const detail::ModelData& data = *slowest.source().model;
  data.logger.phase("build", seconds, "Built {} elements on {} {}", count, workers,
                    workers == 1 ? "thread" : "threads");
  data.logger.log({.element = slowest.global_id(), .id = slowest.id()}, "{} \"{}\" was the slowest, with {:.4f} s.",
                  slowest.type(), slowest.name(), its_seconds);
  if (data.summary) data.summary(fmt::format("Built {} elements in {:.3f} s on {} threads.", count, seconds, workers));
}

}  // namespace

void throw_if_cancelled(const RunOptions& options) {
  if (options.stop.stop_requested()) throw Error(codes::kCancelled, "The job was cancelled.");
}

void run_with_helpers(const RunOptions& options, const std::function<void(kernel::Context&)>& work) {
  const std::size_t threads = platform::usable_threads(options.threads);
  platform::Team team(threads);
  help_in(threads > 1 ? &team : nullptr, nullptr, options, work);
}

Result<std::any> run_any_alone(const Element& element, const RunOptions& options, const ElementJob<std::any>& job) {
  refuse_isolation(options);
  const ElementLog log(element);
  Result<std::any> result = build(element, options, job, log, nullptr, nullptr);
  log.finish(result.diagnostics);
  return result;
}

void run_any_in_order(std::span<const Element> elements, const RunOptions& options, const ElementJob<std::any>& job) {
  refuse_isolation(options);
  const platform::Stopwatch stopwatch;
  std::vector<Built> ring(std::min(elements.size(), WorkBoard::kWindow));
  const std::size_t threads = platform::usable_threads(options.threads);
  platform::Team team(threads);
  const auto build_one = [&](std::size_t index, const platform::Team::Loop& loop) {
    elements[index].source().model->file.source().release_now_and_then(index);
    const ElementLog log(elements[index]);
    Built& built = ring[index % ring.size()];
    built.result = build(elements[index], options, job, log, threads > 1 ? &team : nullptr, &loop);
    built.seconds = log.finish(built.result.diagnostics);
  };

  std::pair<double, std::size_t> slowest{0, 0};  // Seconds and index.
  const auto deliver = [&](std::size_t index, kernel::Context& context) {
    Built built = std::exchange(ring[index % ring.size()], {});
    slowest = std::max(slowest, {built.seconds, index});
    throw_if_cancelled(options);
    job.deliver_with_helpers(elements[index], std::move(built.result), context);
    if (options.progress && !elements[index].source().solid) options.progress(index + 1, elements.size());
  };

  const std::size_t workers = std::min(threads, elements.size());
  WorkBoard board(elements.size(), workers);
  team.for_each(workers, nullptr, [&](std::size_t worker, const platform::Team::Loop& loop) {
    help_in(threads > 1 ? &team : nullptr, &loop, options, [&](kernel::Context& context) {
      board.work(
          worker, [&](std::size_t index) { build_one(index, loop); },
          [&](std::size_t index) { deliver(index, context); });
    });
  });
  if (elements.size() > 1)
    log_run(elements.size(), workers, stopwatch.seconds(), elements[slowest.second], slowest.first);
}

}  // namespace ifckernel::model
