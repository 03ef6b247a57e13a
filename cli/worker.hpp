#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "ifckernel/diagnostic.hpp"
#include "platform/process/child_process.hpp"

namespace ifckernel::cli {

/// The elements that a worker is building, in memory that it shares with its parent.
struct ActiveElements;

/// While it lives, the parent sees that a thread of the worker is building this element.
class ActiveElement {
 public:
  ActiveElement(ActiveElements& active, EntityId element);
  ActiveElement(const ActiveElement&) = delete;
  ActiveElement& operator=(const ActiveElement&) = delete;
  ~ActiveElement();

 private:
  ActiveElements& active_;
  std::size_t slot_ = 0;
};

struct WorkerExit : platform::ProcessExit {
  bool hung = false;             ///< It was killed for making no progress.
  std::vector<EntityId> active;  ///< What it was building.
};

/// Runs `task` in a child process that dies with this one, which must have no other thread. The child is killed if
/// it has active elements and for `watchdog` seconds neither starts nor finishes one; 0 waits for ever.
WorkerExit run_worker(const std::function<std::string(ActiveElements&)>& task, double watchdog);

}  // namespace ifckernel::cli
