#pragma once

#include <condition_variable>
#include <cstddef>
#include <functional>
#include <mutex>
#include <vector>

namespace ifckernel::model {

/// Hands out numbered pieces of work to threads, and has the results delivered in order.
///
/// Neighbouring elements often share their geometry, so two threads on them would wait for each other. Each thread
/// therefore takes a run of numbers, and one that finds none left takes the far half of another's.
class WorkBoard {
 public:
  using Step = std::function<void(std::size_t number)>;

  /// No number is handed out before the one `kWindow` below it is delivered. A wider window keeps the other threads
  /// busy longer behind a slow element, and takes more memory.
  static constexpr std::size_t kWindow = 2048;

  WorkBoard(std::size_t count, std::size_t workers);

  /// Works until nothing is left. Each of the workers calls this at most once, and any one of them can do it all.
  /// `deliver` is called by one thread at a time. If a step throws, all workers stop.
  void work(std::size_t worker, const Step& build, const Step& deliver);

 private:
  struct Run {
    std::size_t next = 0;
    std::size_t end = 0;
  };

  bool refill(Run& run, std::unique_lock<std::mutex>& lock);
  void deliver_ready(const Step& deliver, std::unique_lock<std::mutex>& lock);

  std::mutex mutex_;
  std::condition_variable window_moved_;
  std::vector<Run> runs_;
  std::vector<bool> ready_;
  std::size_t handed_out_ = 0;
  std::size_t delivered_ = 0;
  bool delivering_ = false;
  bool failed_ = false;
};

}  // namespace ifckernel::model
