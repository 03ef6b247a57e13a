#include "platform/clock.hpp"

#include <fmt/core.h>

#include <utility>

namespace ifckernel::platform {

double Stopwatch::lap() {
  const Clock::time_point now = Clock::now();
  return std::chrono::duration<double>(now - std::exchange(start_, now)).count();
}

std::optional<std::string> utc_time_stamp(std::int64_t seconds) {
  using namespace std::chrono;
  const sys_seconds time{std::chrono::seconds(seconds)};
  constexpr sys_days kFirstDay = year(-32767) / January / 1;
  constexpr sys_days kLastDay = year(32767) / December / 31;
  if (time < kFirstDay || time > kLastDay) return std::nullopt;
  const sys_days midnight = floor<days>(time);
  const year_month_day date(midnight);
  const hh_mm_ss clock(time - midnight);
  return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()), clock.hours().count(),
                     clock.minutes().count(), clock.seconds().count());
}

}  // namespace ifckernel::platform
