#include "model/element_helpers.hpp"

#include <cmath>

namespace ifckernel::model {

namespace {

/// The thread's processor time, as it was at most a thousandth of the time-out ago. Asking takes a system call.
double recent_thread_seconds(double timeout) {
  constexpr double kShareOfTimeout = 1e-3;
  thread_local double seconds = platform::thread_seconds();
  thread_local platform::Stopwatch age;
  if (age.seconds() > kShareOfTimeout * timeout) {
    seconds = platform::thread_seconds();
    age.lap();
  }
  return seconds;
}

}  // namespace

ElementHelpers::ElementHelpers(ElementTask& task, const platform::Team::Loop* loop)
    : task_(task),
      loop_(loop),
      account_(own_account_.emplace(Account{.start = task.timeout > 0 ? recent_thread_seconds(task.timeout) : 0})) {}

bool ElementHelpers::should_stop() const {
  // The calendar is asked first, as that is by far the cheapest. It counts whole seconds, and may be set back.
  if (task_.timeout > 0 && std::abs(std::difftime(std::time(nullptr), account_.began)) + 2 > task_.timeout &&
      account_.wall_clock.seconds() > task_.timeout && platform::thread_seconds() - account_.start > task_.timeout)
    task_.is_given_up = true;
  return task_.is_given_up || task_.stop.stop_requested();
}

void ElementHelpers::for_each(std::size_t count, const Step& step) const {
  task_.team->for_each(count, loop_, [&](std::size_t number, const platform::Team::Loop& loop) {
    const ElementHelpers inner =
        std::this_thread::get_id() == thread_ ? ElementHelpers(task_, &loop, account_) : ElementHelpers(task_, &loop);
    step(
        number, [&inner] { return inner.should_stop(); }, inner);
  });
}

void ElementHelpers::help_until(const std::function<bool()>& is_ready) const {
  // Most results are ready sooner than a sleeping thread would wake.
  constexpr double kShortWait = 50e-6;
  for (const platform::Stopwatch wait; wait.seconds() < kShortWait;) {
    if (is_ready()) return;
  }
  if (task_.team == nullptr) return;
  off_the_clock([&] {
    while (!is_ready()) task_.team->help_meanwhile();
  });
}

void ElementHelpers::off_the_clock(const std::function<void()>& work) const {
  if (task_.timeout <= 0) return work();
  const double before = platform::thread_seconds();
  work();
  account_.start += platform::thread_seconds() - before;
}

}  // namespace ifckernel::model
