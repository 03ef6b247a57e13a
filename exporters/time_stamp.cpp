#include "exporters/time_stamp.hpp"

#include <charconv>
#include <chrono>
#include <cstdlib>
#include "platform/clock.hpp"

namespace ifckernel::exporters {

std::optional<std::string> set_time_stamp() {
  const char* setting = std::getenv("SOURCE_DATE_EPOCH");
  const std::string_view epoch = setting != nullptr ? setting : "";
  std::int64_t seconds = 0;
  const auto [end, error] = std::from_chars(epoch.data(), epoch.data() + epoch.size(), seconds);
  return error == std::errc{} && end == epoch.data() + epoch.size() ? platform::utc_time_stamp(seconds) : std::nullopt;
}

std::string present_time_stamp() {
  return platform::utc_time_stamp(std::chrono::system_clock::to_time_t(std::chrono::system_clock::now())).value();
}

}  // namespace ifckernel::exporters
