#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

namespace ifckernel::platform {

/// Measures wall-clock time from when it is made. Reading it takes no system call.
class Stopwatch {
 public:
  [[nodiscard]] double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  /// The seconds so far; it then starts anew.
  double lap();

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

/// The processor time that the calling thread has used.
double thread_seconds();

/// Seconds since 1970 as in "2024-02-29T12:00:00", in UTC; none if the year is out of all range.
std::optional<std::string> utc_time_stamp(std::int64_t seconds);

}  // namespace ifckernel::platform
