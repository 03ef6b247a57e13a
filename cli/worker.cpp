#include "cli/worker.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <utility>

namespace ifckernel::cli {

struct ActiveElements {
  static constexpr EntityId kFree = ~EntityId{0};
  static constexpr std::size_t kSlots = 1024;
  static_assert(std::atomic<EntityId>::is_always_lock_free, "A lock would not be shared between the processes.");

  ActiveElements() { std::ranges::fill(slots, kFree); }

  [[nodiscard]] std::vector<EntityId> list() const {
    std::vector<EntityId> elements(slots.begin(), slots.end());
    std::erase(elements, kFree);
    return elements;
  }

  std::atomic<std::uint64_t> heartbeat;  ///< Counts the starts and ends of elements.
  std::array<std::atomic<EntityId>, kSlots> slots;
};

ActiveElement::ActiveElement(ActiveElements& active, EntityId element) : active_(active) {
  ++active_.heartbeat;
  const auto claim = [&] {
    EntityId expected = ActiveElements::kFree;
    return active_.slots[slot_].compare_exchange_strong(expected, element);
  };
  while (!claim()) slot_ = (slot_ + 1) % ActiveElements::kSlots;
}

ActiveElement::~ActiveElement() {
  ++active_.heartbeat;
  active_.slots[slot_] = ActiveElements::kFree;
}

namespace {

constexpr int kTicksPerSecond = 10;

/// Returns false if the worker hangs. Time is counted in ticks, so that none passes while both processes are suspended.
bool wait_for_end(platform::ChildProcess& worker, const ActiveElements& active, double watchdog) {
  const std::array<const platform::ChildProcess*, 1> workers{&worker};
  std::uint64_t heartbeat = 0;
  double idle_ticks = 0;
  while (watchdog <= 0 || idle_ticks <= watchdog * kTicksPerSecond) {
    if (platform::ChildProcess::wait_in_vain(workers, 1000 / kTicksPerSecond)) {
      const std::uint64_t before = std::exchange(heartbeat, active.heartbeat);
      idle_ticks = heartbeat == before && !active.list().empty() ? idle_ticks + 1 : 0;
    } else if (worker.receive()) {
      return true;
    }
  }
  return false;
}

}  // namespace

WorkerExit run_worker(const std::function<std::string(ActiveElements&)>& task, double watchdog) {
  const auto active = platform::make_shared_between_processes<ActiveElements>();
  platform::ChildProcess worker([&] { return task(*active); });
  const bool hung = !wait_for_end(worker, *active, watchdog);
  if (hung) worker.kill();
  return {worker.join(), hung, active->list()};
}

}  // namespace ifckernel::cli
