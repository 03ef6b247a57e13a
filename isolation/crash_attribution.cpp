// The worker shows its supervisor which elements it is building. If it dies with one active, that one is to blame, and
// fails cleanly in the next run. If several were, they become suspects, which the next run builds alone, so that a
// second death has one cause. Every run thus blames an element, finds suspects or counts towards a limit.

#include "isolation/crash_attribution.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ifckernel::isolation {
namespace {

using Cause = platform::ProcessExit::Cause;

/// Deaths with no active element, and kills from outside, before the job is given up. If the model as a whole does not
/// fit in memory, every run is killed, whichever elements are left out.
constexpr int kMostUnexplainedDeaths = 2;
constexpr int kMostKills = 8;

/// It ends a sentence about the worker.
std::string fate_of(const Death& death) {
  if (death.hung) return "hung";
  if (death.cause == Cause::killed) return "was killed, perhaps for lack of memory";
  if (death.cause == Cause::exited) return "exited early";
  return fmt::format("crashed ({})", death.name);
}

}  // namespace

std::string CrashAttribution::learn_from(const Death& death) {
  const bool from_outside = death.cause == Cause::killed && !death.hung;
  if (from_outside) ++kills_;
  if (death.active.empty()) ++unexplained_;
  if (kills_ == kMostKills || unexplained_ == kMostUnexplainedDeaths)
    throw Error(codes::kWorkerFailed,
                fmt::format("The worker process {}, and no element is to blame.", fate_of(death)));

  const std::string restart = fmt::format("The worker process {}. It is restarted", fate_of(death));
  if (death.active.empty()) return restart + ", as it was building no element.";
  auto& [blamed, suspects] = precautions_;
  // A kill from outside may strike any element, so being alone once proves nothing.
  if (death.active.size() == 1 && (!from_outside || std::ranges::count(suspects, death.active.front()) > 0)) {
    blamed.push_back(blame_for(death));
    return fmt::format("{}, without #{}, which it was building.", restart, id_of(death.active.front()));
  }
  suspects.insert(suspects.end(), death.active.begin(), death.active.end());
  std::vector<EntityId> ids(death.active.size());
  std::ranges::transform(death.active, ids.begin(), id_of);
  return fmt::format("{}, and builds each of #{} alone.", restart, fmt::join(ids, ", #"));
}

Blame CrashAttribution::blame_for(const Death& death) const {
  const ElementKey element = death.active.front();
  if (death.hung)
    return {element, codes::kElementTimeout.string(), fmt::format("It was given up after {:g} s.", timeout_)};
  return {element, codes::kElementCrashed.string(),
          fmt::format("The process that was building it {}.", fate_of(death))};
}

}  // namespace ifckernel::isolation
