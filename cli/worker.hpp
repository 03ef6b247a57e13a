#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "ifckernel/diagnostic.hpp"

namespace ifckernel::cli {

/// Memory that a worker shares with its parent.
struct Board;

/// While it lives, the parent sees that a thread of the worker has this element in hand.
class Hold {
 public:
  Hold(Board& board, EntityId element);
  Hold(const Hold&) = delete;
  Hold& operator=(const Hold&) = delete;
  ~Hold();

 private:
  Board& board_;
  std::size_t slot_ = 0;
};

/// How a worker ended.
struct Ending {
  std::optional<std::string> answer;  ///< What the task returned, if it did.
  bool stalled = false;               ///< It was killed for making no progress.
  int signal = 0;                     ///< What ended it; 0 if it exited.
  std::vector<EntityId> in_hand;
};

/// Runs `task` in a child process that dies with this one, which must have no other thread. The child is killed if
/// it has elements in hand and for `patience` seconds neither takes nor finishes one; 0 waits for ever.
Ending run_worker(const std::function<std::string(Board&)>& task, double patience);

}  // namespace ifckernel::cli
