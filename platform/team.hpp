#pragma once

#include <condition_variable>
#include <cstddef>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

#include "platform/thread.hpp"

namespace ifckernel::platform {

/// Threads that work on the loops of one job, and end with it. Loops may lie within loops.
class Team {
 public:
  /// One call of `for_each`.
  struct Loop;

  /// Is given its number, and the loop that it is a step of.
  using Step = std::function<void(std::size_t, const Loop&)>;

  /// The caller counts as one of them. No other starts before there is a step for it.
  explicit Team(std::size_t size) : size_(size) {}
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  ~Team();

  /// Calls `step` with each number below `count`, beginning them in order. `within` is the loop of the step that calls
  /// this, if one does. Once a step throws, no other begins, and what the lowest has thrown is passed on.
  void for_each(std::size_t count, const Loop* within, const Step& step);

  /// For a step of the outermost loop that holds no lock and has to wait: takes a step of any inner loop, or else
  /// waits a moment for one.
  void help_meanwhile();

 private:
  using Lock = std::unique_lock<std::mutex>;

  void serve();
  void recruit(Lock& lock);
  void take_step(Loop& loop, Lock& lock);

  std::size_t size_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Loop*> open_;  ///< Those with steps that have not begun; outer ones come before theirs.
  std::vector<std::unique_ptr<Thread>> threads_;
  std::size_t recruited_ = 1;
  std::size_t idle_ = 0;
  bool is_over_ = false;
};

}  // namespace ifckernel::platform
