#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <variant>

#include "ifckernel/diagnostic.hpp"
#include "ifckernel/run.hpp"
#include "platform/clock.hpp"
#include "platform/process/child_process.hpp"

namespace ifckernel::cli {

/// What one file may use up; 0 for no limit.
struct Allowance {
  double seconds = 0;
  std::uint64_t bytes = 0;
};

/// What a job returned, or why it did not.
using Answer = std::variant<std::string, Error>;

/// A job that runs under `supervise` in a process of its own, while this one, which must have no other thread, goes on.
class IsolatedJob {
 public:
  IsolatedJob(std::string_view file, const RunOptions& options, const Allowance& allowance,
              const std::function<std::string(const RunOptions&)>& job);

  [[nodiscard]] const platform::ChildProcess& process() const { return process_; }

  /// The fraction of its elements that is done.
  [[nodiscard]] double fraction_done() const;

  /// Never blocks. Gives nothing while the job runs within its allowance; once it has given something, destroy it.
  std::optional<Answer> poll();

 private:
  struct Gauge;

  [[nodiscard]] std::optional<Error> excess();

  Allowance allowance_;
  std::shared_ptr<Gauge> gauge_;
  platform::ChildProcess process_;
  platform::Stopwatch since_last_poll_;
  double seconds_ = 0;
};

}  // namespace ifckernel::cli
