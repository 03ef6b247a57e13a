#pragma once

#include "platform/clock.hpp"

namespace ifckernel::model {

/// An allowance of processor time for the calling thread. Waiting for a result that another thread is building, a
/// busy machine and a suspended process use none of it.
class Deadline {
 public:
  /// With 0 seconds it never passes.
  explicit Deadline(double seconds) : seconds_(seconds), start_(seconds > 0 ? platform::thread_seconds() : 0) {}

  /// The wall clock is asked first because that is cheaper, and it is never behind the processor's.
  [[nodiscard]] bool passed() const {
    return seconds_ > 0 && wall_clock_.seconds() > seconds_ && platform::thread_seconds() - start_ > seconds_;
  }

 private:
  double seconds_;
  platform::Stopwatch wall_clock_;
  double start_;
};

}  // namespace ifckernel::model
