// Open loops stand in one list, from which a free thread takes the next step of the outermost. A thread that waits for
// the rest of its own loop takes only steps within that loop. Those it would have run itself if it were alone, with the
// locks that it holds, so helping cannot deadlock.
//
// It is ours for its start: a thread that is made in the ordinary way, as oneTBB's are, was measured to begin 2 to 4 ms
// late, and a house is meshed in 10.

#include "platform/team.hpp"

#include <algorithm>
#include <chrono>
#include <exception>

namespace ifckernel::platform {

struct Team::Loop {
  const Step& step;
  std::size_t count;
  const Loop* within;
  std::size_t next = 0;
  std::size_t running = 0;
  std::exception_ptr failure{};
  std::size_t failed_step = 0;

  [[nodiscard]] bool is_part_of(const Loop& other) const {
    return this == &other || (within != nullptr && within->is_part_of(other));
  }
};

Team::~Team() {
  Lock lock(mutex_);
  is_over_ = true;
  changed_.notify_all();
  // A thread that is being joined may be about to list one that it has started.
  while (!threads_.empty()) {
    std::vector<std::unique_ptr<Thread>> ending;
    ending.swap(threads_);
    lock.unlock();
    ending.clear();
    lock.lock();
  }
}

void Team::for_each(std::size_t count, const Loop* within, const Step& step) {
  if (count == 0) return;
  Loop loop{step, count, within};
  Lock lock(mutex_);
  open_.push_back(&loop);
  if (count > 1) changed_.notify_all();
  while (loop.next < loop.count || loop.running > 0) {
    const auto own = std::ranges::find_if(open_, [&](const Loop* open) { return open->is_part_of(loop); });
    if (own != open_.end()) {
      take_step(**own, lock);
    } else {
      changed_.wait(lock);
    }
  }
  if (loop.failure) std::rethrow_exception(loop.failure);
}

void Team::help_meanwhile() {
  constexpr std::chrono::microseconds kMoment(100);
  const auto is_inner = [](const Loop* open) { return open->within != nullptr; };
  Lock lock(mutex_);
  if (const auto inner = std::ranges::find_if(open_, is_inner); inner != open_.end()) return take_step(**inner, lock);
  changed_.wait_for(lock, kMoment);
}

void Team::serve() {
  Lock lock(mutex_);
  while (!is_over_) {
    if (open_.empty()) {
      changed_.wait(lock);
    } else {
      --idle_;
      take_step(*open_.front(), lock);
      ++idle_;
    }
  }
}

void Team::recruit(Lock& lock) {
  ++recruited_;
  ++idle_;
  lock.unlock();
  std::unique_ptr<Thread> thread = Thread::start([this] { serve(); });
  lock.lock();
  // Without it, the others do its share. It stays counted as idle, so that no more are tried.
  if (thread) threads_.push_back(std::move(thread));
}

void Team::take_step(Loop& loop, Lock& lock) {
  const std::size_t number = loop.next++;
  ++loop.running;
  if (loop.next == loop.count) std::erase(open_, &loop);
  std::exception_ptr failure;
  try {
    // Each new thread starts the next, so that the first is not held up by many.
    if (!open_.empty() && idle_ == 0 && recruited_ < size_) recruit(lock);
    lock.unlock();
    loop.step(number, loop);
  } catch (...) {
    failure = std::current_exception();
  }
  if (!lock) lock.lock();
  if (failure && (!loop.failure || number < loop.failed_step)) {
    loop.failure = failure;
    loop.failed_step = number;
    loop.next = loop.count;
    std::erase(open_, &loop);
  }
  if (--loop.running == 0 && loop.next == loop.count) changed_.notify_all();
}

}  // namespace ifckernel::platform
