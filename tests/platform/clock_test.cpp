#include "platform/clock.hpp"

#include <gtest/gtest.h>

#include <limits>

namespace ifckernel::platform {
namespace {

TEST(Clock, GivesTimeStampsInUtc) {
  constexpr std::int64_t kDay = 24 * 3600;
  EXPECT_EQ(utc_time_stamp(0), "1970-01-01T00:00:00");
  EXPECT_EQ(utc_time_stamp((2 * 365 + 31 + 28) * kDay + 3661), "1972-02-29T01:01:01");
  EXPECT_EQ(utc_time_stamp(std::numeric_limits<std::int64_t>::max()), std::nullopt);
}

}  // namespace
}  // namespace ifckernel::platform
