// Crash attribution. The worker shows its parent which elements it is building. If it dies with one active, that one is
// to blame, and fails cleanly in the next run. If several were, they become suspects, which the next run builds alone,
// so that a second death has one cause. Every run thus blames an element, finds suspects or counts towards a limit.

#include "cli/supervisor.hpp"

#include <fmt/format.h>
#include <tbb/global_control.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <set>
#include <shared_mutex>

#include "cli/log.hpp"
#include "cli/worker.hpp"
#include "ifckernel/element.hpp"
#include "ifckernel/model.hpp"

namespace ifckernel::cli {
namespace {

using Cause = platform::ProcessExit::Cause;

/// The time-out is first left to the library, which needs no second run. This much longer, the worker is killed.
constexpr double kGraceFraction = 0.25;
constexpr double kLeastGraceSeconds = 1;

/// Deaths with no active element, and kills from outside, before the job is given up. If the model as a whole does not
/// fit in memory, every run is killed, whichever elements are left out.
constexpr int kMostUnexplainedDeaths = 2;
constexpr int kMostKills = 8;

/// The ids of several models clash, so an element's key has a digest of its model's path above them.
constexpr unsigned kIdBits = 48;

EntityId key_of(const Element& element) {
  return element.id() + (EntityId{std::filesystem::hash_value(element.model().path())} << kIdBits);
}

std::vector<EntityId> ids_of(std::vector<EntityId> keys) {
  for (EntityId& key : keys) key &= (EntityId{1} << kIdBits) - 1;
  return keys;
}

/// It ends a sentence about the worker.
std::string fate_of(const WorkerExit& exit) {
  if (exit.hung) return "hung";
  if (exit.cause == Cause::killed) return "was killed, perhaps for lack of memory";
  if (exit.cause == Cause::exited) return "exited early";
  return fmt::format("crashed ({})", exit.signal_name());
}

/// What the earlier runs have shown.
class CrashAttribution {
 public:
  CrashAttribution(double timeout, std::string_view file) : timeout_(timeout), file_(file) {}

  /// In the worker.
  void build(ActiveElements& active, EntityId element, const std::function<void()>& work) {
    if (const auto blamed = blamed_.find(element); blamed != blamed_.end()) throw Error(blamed->second);
    std::unique_lock alone(isolation_, std::defer_lock);
    std::shared_lock among_others(isolation_, std::defer_lock);
    if (suspects_.contains(element)) {
      alone.lock();
    } else if (!suspects_.empty()) {
      among_others.lock();
    }
    const ActiveElement building(active, element);
    work();
  }

  /// In the parent. Throws Error if another run is not worth while.
  void learn_from(const WorkerExit& exit) {
    const bool from_outside = exit.cause == Cause::killed && !exit.hung;
    if (from_outside) ++kills_;
    if (exit.active.empty()) ++unexplained_;
    if (kills_ == kMostKills || unexplained_ == kMostUnexplainedDeaths) {
      throw Error(codes::kWorkerFailed,
                  fmt::format("The worker process {}, and no element is to blame.", fate_of(exit)));
    }

    // A kill from outside may strike any element, so being alone once proves nothing.
    if (exit.active.size() == 1 && (!from_outside || suspects_.contains(exit.active.front()))) {
      blamed_.emplace(exit.active.front(), error_for(exit));
      log_restart(exit, fmt::format("without #{}, which it was building", ids_of(exit.active).front()));
    } else if (exit.active.empty()) {
      log_restart(exit, "as it was building no element");
    } else {
      suspects_.insert(exit.active.begin(), exit.active.end());
      log_restart(exit, fmt::format("and builds each of #{} alone", fmt::join(ids_of(exit.active), ", #")));
    }
  }

 private:
  [[nodiscard]] Error error_for(const WorkerExit& exit) const {
    if (exit.hung) return {codes::kElementTimeout, fmt::format("It was given up after {:g} s.", timeout_)};
    return {codes::kElementCrashed, fmt::format("The process that was building it {}.", fate_of(exit))};
  }

  void log_restart(const WorkerExit& exit, std::string_view how) const {
    log({LogLevel::warning, fmt::format("The worker process {}. It is restarted, {}.", fate_of(exit), how), file_});
  }

  double timeout_;
  std::string_view file_;
  std::map<EntityId, Error> blamed_;
  std::set<EntityId> suspects_;
  std::shared_mutex isolation_;
  int kills_ = 0;
  int unexplained_ = 0;
};

}  // namespace

JobResult supervise(std::string_view file, const RunOptions& options, const Job& job) {
  const double timeout = options.element_timeout;
  const double watchdog = timeout > 0 ? timeout + std::max(kLeastGraceSeconds, kGraceFraction * timeout) : 0;
  CrashAttribution attribution(timeout, file);
  std::optional<tbb::global_control> threads;
  const auto task = [&](ActiveElements& active) {
    if (options.threads > 0) threads.emplace(tbb::global_control::max_allowed_parallelism, options.threads);
    RunOptions watched = options;
    watched.around_element = [&](const Element& element, const std::function<void()>& build) {
      attribution.build(active, key_of(element), build);
    };
    return encode_outcome([&] { return job(watched); });
  };

  while (true) {
    const WorkerExit exit = run_worker(task, watchdog);
    if (exit.answer) return decode_outcome(*exit.answer);
    if (exit.cause == Cause::terminated) {
      platform::pass_on_signal(exit.signal);
      throw Error(codes::kCancelled, "The job was cancelled.");
    }
    attribution.learn_from(exit);
  }
}

}  // namespace ifckernel::cli
