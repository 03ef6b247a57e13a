#pragma once

#include <sys/types.h>

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <variant>

#include "ifckernel/diagnostic.hpp"
#include "ifckernel/run.hpp"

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
  IsolatedJob(const RunOptions& options, const Allowance& allowance,
              const std::function<std::string(const RunOptions&)>& job);
  IsolatedJob(const IsolatedJob&) = delete;
  IsolatedJob& operator=(const IsolatedJob&) = delete;
  ~IsolatedJob() { end(); }

  /// Becomes readable when there is news.
  [[nodiscard]] int descriptor() const { return pipe_; }

  /// The share of its elements that is done.
  [[nodiscard]] double share() const;

  /// Never blocks. Kills the job if it has passed its allowance; gives nothing while it runs.
  std::optional<Answer> poll();

 private:
  struct Gauge;

  [[nodiscard]] std::optional<Error> excess();
  void end();

  Allowance allowance_;
  std::shared_ptr<Gauge> gauge_;
  pid_t process_ = -1;
  int pipe_ = -1;
  std::string received_;
  std::chrono::steady_clock::time_point last_look_ = std::chrono::steady_clock::now();
  double seconds_ = 0;
};

}  // namespace ifckernel::cli
