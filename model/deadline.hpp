#pragma once

#include <ctime>

namespace ifckernel::converters {

/// An allowance of processor time for the calling thread. Waiting for a result that another thread is building, a
/// busy machine and a suspended process use none of it.
class Deadline {
 public:
  /// With 0 seconds it never passes.
  explicit Deadline(double seconds) : limited_(seconds > 0) {
    if (!limited_) return;
    earliest_ = now(CLOCK_MONOTONIC) + seconds;
    processor_end_ = now(CLOCK_THREAD_CPUTIME_ID) + seconds;
  }

  /// The wall clock is asked first because reading it takes no system call.
  [[nodiscard]] bool passed() const {
    return limited_ && now(CLOCK_MONOTONIC) > earliest_ && now(CLOCK_THREAD_CPUTIME_ID) > processor_end_;
  }

 private:
  static double now(clockid_t clock) {
    timespec time{};
    clock_gettime(clock, &time);
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
  }

  bool limited_;
  double earliest_ = 0;
  double processor_end_ = 0;
};

}  // namespace ifckernel::converters
