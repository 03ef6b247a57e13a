#include "platform/clock.hpp"

#include <cmath>

#include "platform/windows/system.hpp"

namespace ifckernel::platform {

double thread_seconds() {
  FILETIME start{};
  FILETIME end{};
  FILETIME kernel{};
  FILETIME user{};
  GetThreadTimes(GetCurrentThread(), &start, &end, &kernel, &user);
  constexpr double kTicksPerSecond = 1e7;
  const auto ticks = [](const FILETIME& time) { return std::ldexp(time.dwHighDateTime, 32) + time.dwLowDateTime; };
  return (ticks(kernel) + ticks(user)) / kTicksPerSecond;
}

}  // namespace ifckernel::platform
