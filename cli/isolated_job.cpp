#include "cli/isolated_job.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <fstream>
#include <utility>

#include "cli/supervisor.hpp"
#include "platform/process/child_process.hpp"

namespace ifckernel::cli {

/// Memory that the job's processes share with this one.
struct IsolatedJob::Gauge {
  std::atomic<pid_t> worker;
  std::atomic<double> share;
  std::atomic<bool> answered;
};

namespace {

/// Without mapped files, whose pages the system can take back at any time.
std::uint64_t resident_bytes(pid_t process) {
  std::uint64_t size = 0;
  std::uint64_t resident = 0;
  std::uint64_t of_files = 0;
  std::ifstream(fmt::format("/proc/{}/statm", process)) >> size >> resident >> of_files;
  return (resident - std::min(of_files, resident)) * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace

IsolatedJob::IsolatedJob(const RunOptions& options, const Allowance& allowance,
                         const std::function<std::string(const RunOptions&)>& job)
    : allowance_(allowance), gauge_(make_shared_between_processes<Gauge>()) {
  const auto watched_job = [&](RunOptions watched) -> JobResult {
    gauge_->worker = getpid();
    watched.progress = [this](std::size_t done, std::size_t total) {
      gauge_->share = static_cast<double>(done) / static_cast<double>(total);
    };
    return {.data = job(watched)};
  };
  const auto supervised = [&] { return answer_of([&] { return supervise(options, watched_job); }); };
  const Child child = start_child(supervised, gauge_->answered);
  process_ = child.process;
  pipe_ = child.pipe;
  fcntl(pipe_, F_SETFL, O_NONBLOCK);
}

double IsolatedJob::share() const { return gauge_->share; }

std::optional<Answer> IsolatedJob::poll() {
  std::array<char, std::size_t{1} << 16U> block;
  ssize_t size = 0;
  while ((size = read(pipe_, block.data(), block.size())) > 0)
    received_.append(block.data(), static_cast<std::size_t>(size));
  if (size < 0) {
    std::optional<Error> error = excess();
    if (!error) return std::nullopt;
    end();
    return *error;
  }
  end();
  if (!gauge_->answered) return Error(codes::kWorkerFailed, "The process that was working on it was killed.");
  try {
    return result_of(received_).data;
  } catch (const Error& error) {
    return error;
  }
}

std::optional<Error> IsolatedJob::excess() {
  // A longer gap between two looks means that the whole program was suspended, which is not the file's fault.
  constexpr double kLongestGap = 1;
  const auto now = std::chrono::steady_clock::now();
  seconds_ += std::min(kLongestGap, std::chrono::duration<double>(now - std::exchange(last_look_, now)).count());
  if (allowance_.seconds > 0 && seconds_ > allowance_.seconds) {
    return Error(codes::kFileTimeout, fmt::format("It was given up after {:g} s.", allowance_.seconds));
  }
  if (allowance_.bytes > 0 && resident_bytes(gauge_->worker) > allowance_.bytes) {
    return Error(codes::kMemoryLimit, fmt::format("It needed more than {:g} MiB of memory.",
                                                  static_cast<double>(allowance_.bytes) / 0x1p20));
  }
  return std::nullopt;
}

void IsolatedJob::end() {
  if (pipe_ < 0) return;
  close(std::exchange(pipe_, -1));
  kill(process_, SIGKILL);
  wait_for(process_);
}

}  // namespace ifckernel::cli
