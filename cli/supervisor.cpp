#include "cli/supervisor.hpp"

#include <fmt/core.h>
#include <oneapi/tbb/global_control.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <map>
#include <mutex>
#include <set>
#include <shared_mutex>

#include "cli/worker.hpp"
#include "ifckernel/element.hpp"

namespace ifckernel::cli {
namespace {

/// The time-out is first left to the library, which needs no second run. This much longer, the worker is killed.
constexpr double kGraceShare = 0.25;
constexpr double kLeastGraceSeconds = 1;

/// Deaths with no element in hand, and by SIGKILL, before the job is given up. If the model as a whole does not fit
/// in memory, every run is killed, whichever elements are left out.
constexpr int kMostUnexplainedDeaths = 2;
constexpr int kMostKills = 8;

/// What the earlier runs have shown.
class Inquest {
 public:
  explicit Inquest(double timeout) : timeout_(timeout) {}

  /// In the worker. A suspect is built with no other element in hand, so that a second failure is surely its own.
  void build(Board& board, EntityId element, const std::function<void()>& work) {
    if (const auto verdict = verdicts_.find(element); verdict != verdicts_.end()) throw Error(verdict->second);
    std::unique_lock alone(turn_, std::defer_lock);
    std::shared_lock together(turn_, std::defer_lock);
    if (!suspects_.empty()) suspects_.contains(element) ? alone.lock() : together.lock();
    const Hold hold(board, element);
    work();
  }

  /// In the parent. Throws Error if another run is not worth while.
  void examine(const Ending& ending) {
    const bool killed = ending.signal == SIGKILL && !ending.stalled;
    if ((killed && ++kills_ == kMostKills) || (ending.in_hand.empty() && ++unexplained_ == kMostUnexplainedDeaths)) {
      throw Error(codes::kWorkerFailed,
                  fmt::format("The worker process {}, and no element is to blame.", fate(ending)));
    }
    // SIGKILL comes from outside, so being alone once proves nothing.
    if (ending.in_hand.size() == 1 && (!killed || suspects_.contains(ending.in_hand.front()))) {
      verdicts_.emplace(ending.in_hand.front(), verdict(ending));
    } else {
      suspects_.insert(ending.in_hand.begin(), ending.in_hand.end());
    }
  }

 private:
  static std::string fate(const Ending& ending) {
    if (ending.stalled) return "hung";
    if (ending.signal == SIGKILL) return "was killed, perhaps for lack of memory";
    if (ending.signal == 0) return "exited early";
    return fmt::format("crashed (SIG{})", sigabbrev_np(ending.signal));
  }

  [[nodiscard]] Error verdict(const Ending& ending) const {
    if (ending.stalled) return Error(codes::kElementTimeout, fmt::format("It was given up after {:g} s.", timeout_));
    return Error(codes::kElementCrashed, fmt::format("The process that was building it {}.", fate(ending)));
  }

  double timeout_;
  std::map<EntityId, Error> verdicts_;
  std::set<EntityId> suspects_;
  std::shared_mutex turn_;
  int kills_ = 0;
  int unexplained_ = 0;
};

/// Whether the signal, if any, means a fault or a kill, and not that someone wants the program to end.
bool is_accident(int signal) {
  constexpr std::array kAccidents{0, SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP, SIGSYS, SIGKILL};
  return std::ranges::find(kAccidents, signal) != kAccidents.end();
}

}  // namespace

// An answer is an error's code, empty if there is none, a line feed, and then the message or the status and the data.

std::string answer_of(const std::function<JobResult()>& work) {
  try {
    const JobResult result = work();
    return std::string{'\n', static_cast<char>(result.status)} + result.data;
  } catch (const Error& error) {
    return error.code() + '\n' + error.what();
  } catch (const std::bad_alloc&) {
    return codes::kOutOfMemory.string() + "\nThere is not enough memory.";
  } catch (const std::exception& error) {
    return codes::kInternalError.string() + '\n' + error.what();
  }
}

JobResult result_of(const std::string& answer) {
  const std::size_t code_size = answer.find('\n');
  if (code_size > 0) throw Error(answer.substr(0, code_size), answer.substr(code_size + 1));
  return {static_cast<ExitStatus>(answer[1]), answer.substr(2)};
}

JobResult supervise(const RunOptions& options, const Job& job) {
  const double timeout = options.element_timeout;
  const double patience = timeout > 0 ? timeout + std::max(kLeastGraceSeconds, kGraceShare * timeout) : 0;
  Inquest inquest(timeout);
  std::optional<tbb::global_control> threads;
  const auto task = [&](Board& board) {
    if (options.threads > 0) threads.emplace(tbb::global_control::max_allowed_parallelism, options.threads);
    RunOptions watched = options;
    watched.around_element = [&](const Element& element, const std::function<void()>& build) {
      inquest.build(board, element.id(), build);
    };
    return answer_of([&] { return job(watched); });
  };
  while (true) {
    const Ending ending = run_worker(task, patience);
    if (ending.answer) return result_of(*ending.answer);
    if (!is_accident(ending.signal)) {
      std::raise(ending.signal);
      throw Error(codes::kCancelled, "The job was cancelled.");
    }
    inquest.examine(ending);
  }
}

}  // namespace ifckernel::cli
