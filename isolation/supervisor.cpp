#include "isolation/supervisor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include <cmath>
#include "isolation/crash_attribution.hpp"
#include "isolation/watch_board.hpp"
#include "platform/clock.hpp"
#include "platform/paths.hpp"
#include "platform/shared_library.hpp"
#include "platform/threads.hpp"

namespace ifckernel::isolation {
namespace {

constexpr double kTickSeconds = 0.02;

/// A longer step of the clock means that the whole program was suspended, which is no fault of the worker.
constexpr double kLongestWait = 0.1;
constexpr double kLongestStep = 1;

/// The time-out is first left to the worker, which needs no second run. This much longer, it is killed.
constexpr double kGraceFraction = 0.25;
constexpr double kLeastGraceSeconds = 1;

/// A header that a dying worker has spoilt must not take the host's memory.
constexpr std::uint64_t kMostReserved = 1U << 26U;

std::optional<LogLevel> least_level(const std::vector<const platform::HostLogger*>& loggers) {
  using enum LogLevel;
  for (const LogLevel level : {trace, debug, info, warning, error}) {
    if (std::ranges::any_of(loggers, [level](const auto* logger) { return logger->enabled(level); })) return level;
  }
  return std::nullopt;
}

class Supervisor {
 public:
  Supervisor(const Order& order, const RunOptions& run)
      : order_(order),
        run_(run),
        isolation_(run.isolation.value()),
        program_(isolation_.worker.empty() ? platform::own_folder() / IFCKERNEL_WORKER : isolation_.worker),
        slots_(platform::usable_threads(run.threads)),
        attribution_(run.element_timeout) {}

  std::string see_through() {
    while (true) {
      check_limits(0);
      platform::ChildProcess worker(program_, WatchBoard::size_for(slots_));
      const WatchBoard board(worker.shared(), slots_);
      instruct(worker);
      const bool hung = !follow(worker, board);
      if (answer_) return std::move(*answer_);
      if (hung) worker.kill();
      const Death death{worker.join(), hung, board.active()};
      if (death.cause == Death::Cause::terminated) throw platform::ChildTerminated(death);
      order_.loggers.front()->log({.level = LogLevel::warning}, "{}", attribution_.learn_from(death));
    }
  }

 private:
  void instruct(platform::ChildProcess& worker) const {
    const std::string request =
        pack(Request{order_.job, run_.threads, run_.element_timeout, least_level(order_.loggers), slots_,
                     attribution_.precautions(), order_.arguments()});
    worker.send(pack(kRelease, Header{Kind::request, request.size()}));
    worker.send(request);
  }

  /// Until the worker answers or ends. Returns false if it hangs: it has active elements, and for too long neither
  /// starts nor finishes one.
  bool follow(platform::ChildProcess& worker, const WatchBoard& board) {
    const double timeout = run_.element_timeout;
    const double patience = timeout + std::max(kLeastGraceSeconds, kGraceFraction * timeout);
    std::string unread;
    std::uint64_t heartbeat = 0;
    // Only waiting counts, as the worker may be held up while the host is busy with what it has sent.
    for (double idle = 0; timeout <= 0 || idle <= patience;) {
      const platform::Stopwatch wait;
      if (!worker.receive(unread, milliseconds_to_wait())) return true;
      const std::uint64_t last_heartbeat = std::exchange(heartbeat, board.heartbeat());
      const bool is_stuck = heartbeat == last_heartbeat && !board.active().empty();
      idle = is_stuck ? idle + std::min(kLongestWait, wait.seconds()) : 0;
      take_messages(unread, worker.id());
      show(board.progress());
      if (answer_) return true;
      check_limits(isolation_.memory_limit > 0 ? worker.resident_bytes() : 0);
    }
    return false;
  }

  /// Leaves the last if it is not whole.
  void take_messages(std::string& bytes, platform::ProcessId worker) {
    std::size_t taken = 0;
    for (Header header; bytes.size() - taken >= sizeof header; taken += sizeof header + header.size) {
      unpack(std::string_view(bytes).substr(taken), header);
      if (header.size > bytes.size() - taken - sizeof header) {
        bytes.reserve(std::min<std::uint64_t>(sizeof header + header.size, kMostReserved));
        break;
      }
      if (header.kind == Kind::answer) {
        // It is the last, and may be large, so it keeps the memory that it has come in.
        bytes.erase(0, taken + sizeof header).resize(header.size);
        answer_ = std::exchange(bytes, {});
        return;
      }
      take(header.kind, std::string_view(bytes).substr(taken + sizeof header, header.size), worker);
    }
    bytes.erase(0, taken);
  }

  void take(Kind kind, std::string_view content, platform::ProcessId worker) {
    if (kind == Kind::record) {
      std::size_t logger = 0;
      LogRecord record;
      unpack(content, logger, record);
      record.process = worker;
      order_.loggers.at(logger)->pass_on(record);
    } else if (kind == Kind::part) {
      throw_if_cancelled();
      order_.receive(content);
    } else if (kind == Kind::failure) {
      std::string code;
      std::string message;
      unpack(content, code, message);
      throw Error(code, message);
    } else {
      throw Error(codes::kBrokenInstallation,
                  fmt::format("{} is not of the same release as the library.", platform::to_text(program_)));
    }
  }

  void show(WatchBoard::Progress progress) {
    if (run_.progress && progress.total > 0 && std::exchange(shown_, progress) != progress)
      run_.progress(progress.done, progress.total);
  }

  [[nodiscard]] int milliseconds_to_wait() const {
    const double left = isolation_.timeout > 0 ? isolation_.timeout - seconds_ : kTickSeconds;
    return static_cast<int>(std::ceil(1000 * std::min(left, kTickSeconds)));
  }

  void throw_if_cancelled() const {
    if (run_.stop.stop_requested()) throw Error(codes::kCancelled, "The job was cancelled.");
  }

  void check_limits(std::uint64_t bytes) {
    throw_if_cancelled();
    seconds_ += std::min(kLongestStep, since_last_check_.lap());
    if (isolation_.timeout > 0 && seconds_ > isolation_.timeout)
      throw Error(codes::kFileTimeout, fmt::format("It was given up after {:g} s.", isolation_.timeout));
    if (bytes > isolation_.memory_limit) {
      throw Error(codes::kMemoryLimit, fmt::format("It needed more than {:g} MiB of memory.",
                                                   static_cast<double>(isolation_.memory_limit) / 0x1p20));
    }
  }

  const Order& order_;
  const RunOptions& run_;
  const Isolation& isolation_;
  std::filesystem::path program_;
  std::size_t slots_;
  CrashAttribution attribution_;
  std::optional<std::string> answer_;
  WatchBoard::Progress shown_;
  platform::Stopwatch since_last_check_;
  double seconds_ = 0;
};

}  // namespace

std::string supervise(const Order& order, const RunOptions& run) { return Supervisor(order, run).see_through(); }

}  // namespace ifckernel::isolation
