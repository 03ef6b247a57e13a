#include "cli/isolated_job.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>

#include "cli/supervisor.hpp"

namespace ifckernel::cli {

/// Memory that the job's processes share with this one.
struct IsolatedJob::Gauge {
  std::atomic<platform::ProcessId> worker;
  std::atomic<double> fraction_done;
};

IsolatedJob::IsolatedJob(std::string_view file, const RunOptions& options, const Allowance& allowance,
                         const std::function<std::string(const RunOptions&)>& job)
    : allowance_(allowance), gauge_(platform::make_shared_between_processes<Gauge>()), process_([&] {
        const auto gauged_job = [&](RunOptions watched) -> JobResult {
          gauge_->worker = platform::this_process();
          watched.progress = [this](std::size_t done, std::size_t total) {
            gauge_->fraction_done = static_cast<double>(done) / static_cast<double>(total);
          };
          return {.data = job(watched)};
        };
        return encode_outcome([&] { return supervise(file, options, gauged_job); });
      }) {}

double IsolatedJob::fraction_done() const { return gauge_->fraction_done; }

std::optional<Answer> IsolatedJob::poll() {
  if (!process_.receive()) {
    const std::optional<Error> error = excess();
    if (!error) return std::nullopt;
    process_.kill();
    return *error;
  }
  const platform::ProcessExit exit = process_.join();
  if (!exit.answer) return Error(codes::kWorkerFailed, "The process that was working on it was killed.");
  try {
    return decode_outcome(*exit.answer).data;
  } catch (const Error& error) {
    return error;
  }
}

std::optional<Error> IsolatedJob::excess() {
  // A longer gap between two polls means that the whole program was suspended, which is not the file's fault.
  constexpr double kLongestGap = 1;
  seconds_ += std::min(kLongestGap, since_last_poll_.lap());
  if (allowance_.seconds > 0 && seconds_ > allowance_.seconds) {
    return Error(codes::kFileTimeout, fmt::format("It was given up after {:g} s.", allowance_.seconds));
  }
  if (allowance_.bytes > 0 && platform::resident_bytes(gauge_->worker) > allowance_.bytes) {
    return Error(codes::kMemoryLimit, fmt::format("It needed more than {:g} MiB of memory.",
                                                  static_cast<double>(allowance_.bytes) / 0x1p20));
  }
  return std::nullopt;
}

}  // namespace ifckernel::cli
