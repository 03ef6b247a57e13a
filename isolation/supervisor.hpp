#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "ifckernel/run.hpp"
#include "isolation/protocol.hpp"
#include "platform/host_logger.hpp"

namespace ifckernel::isolation {

/// A job, as the host sees it.
struct Order {
  Job job;
  /// Where the worker's records go, by their number. The first also hears of restarts.
  std::vector<const platform::HostLogger*> loggers;
  /// Gives the job's arguments, anew for each run.
  std::function<std::string()> arguments;
  /// Gets what the worker sends ahead of its answer.
  std::function<void(std::string_view part)> receive{};
};

/// Has a worker do the job as `run` says, which must have an Isolation, and returns its answer. If an element crashes
/// the worker or hangs, the job is run again with that element failing cleanly. Throws Error if the job does, is
/// cancelled, passes a limit, or keeps dying with no element to blame.
std::string supervise(const Order& order, const RunOptions& run);

/// For a job that takes these values, and answers with one.
template <class Answer, class... Arguments>
Answer ask_worker(Job job, const RunOptions& run, const platform::HostLogger& logger, const Arguments&... arguments) {
  Answer answer;
  unpack(supervise({job, {&logger}, [&] { return pack(arguments...); }}, run), answer);
  return answer;
}

}  // namespace ifckernel::isolation
