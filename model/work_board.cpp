// Work stealing over a sliding window. Each number is built exactly once, and delivered only after all below it; no
// number is handed out that lies kWindow or more above the last one delivered.

#include "model/work_board.hpp"
#include "platform/assertion.hpp"

#include <algorithm>
#include <utility>

namespace ifckernel::model {
namespace {

constexpr std::size_t kLongestRun = 128;

}  // namespace

WorkBoard::WorkBoard(std::size_t count, std::size_t workers) : runs_(workers), ready_(count) {}

void WorkBoard::work(std::size_t worker, const Step& build, const Step& deliver) {
  Run& run = runs_[worker];
  std::unique_lock lock(mutex_);
  try {
    while (!failed_ && (run.next < run.end || refill(run, lock))) {
      const std::size_t number = run.next++;
      lock.unlock();
      build(number);
      lock.lock();
      IFCKERNEL_ASSERT(!ready_[number] && number < delivered_ + kWindow,
                       "each number is built once, within the window");
      ready_[number] = true;
      if (!delivering_) deliver_ready(deliver, lock);
    }
  } catch (...) {
    if (!lock) lock.lock();
    failed_ = true;
    window_moved_.notify_all();
    throw;
  }
}

bool WorkBoard::refill(Run& run, std::unique_lock<std::mutex>& lock) {
  while (!failed_) {
    if (const std::size_t end = std::min({handed_out_ + kLongestRun, delivered_ + kWindow, ready_.size()});
        end > handed_out_) {
      run = {std::exchange(handed_out_, end), end};
      return true;
    }
    Run& longest = *std::ranges::max_element(runs_, {}, [](const Run& other) { return other.end - other.next; });
    if (longest.next < longest.end) {
      const std::size_t middle = longest.next + (longest.end - longest.next) / 2;
      run = {middle, std::exchange(longest.end, middle)};
      return true;
    }
    if (handed_out_ == ready_.size()) break;
    window_moved_.wait(lock);
  }
  return false;
}

void WorkBoard::deliver_ready(const Step& deliver, std::unique_lock<std::mutex>& lock) {
  delivering_ = true;
  while (!failed_ && delivered_ < ready_.size() && ready_[delivered_]) {
    std::size_t end = delivered_;
    while (end < ready_.size() && end < delivered_ + kLongestRun && ready_[end]) ++end;
    lock.unlock();
    for (std::size_t number = delivered_; number < end; ++number) deliver(number);
    lock.lock();
    delivered_ = end;
    window_moved_.notify_all();
  }
  delivering_ = false;
}

}  // namespace ifckernel::model
