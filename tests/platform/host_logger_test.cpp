#include "platform/host_logger.hpp"

#include <gtest/gtest.h>

#include <stdexcept>
#include <vector>

namespace ifckernel::platform {
namespace {

using Lines = std::vector<std::string>;

LogOptions into(Lines& lines, LogLevel level) {
  return {level, [&lines](const LogRecord& record) { lines.push_back(to_string(record)); }};
}

TEST(HostLogger, PassesOnWhatHasItsLevelWithTheFile) {
  Lines lines;
  const HostLogger logger(into(lines, LogLevel::info), "a.ifc");
  logger.log({.level = LogLevel::debug}, "Dropped.");
  logger.log({.level = LogLevel::error, .element = "wall", .id = 7, .code = "its-code"}, "{} {{braces}}.", 2);
  logger.phase("index", 0.25, "Indexed {} instances", 3);
  EXPECT_EQ(lines, (Lines{"a.ifc: wall: #7: 2 {braces}. [its-code]", "a.ifc: Indexed 3 instances in 0.250 s."}));
}

TEST(HostLogger, IsSilentWithoutASink) {
  EXPECT_FALSE(HostLogger({.level = LogLevel::trace}, "").enabled(LogLevel::error));
}

TEST(HostLogger, ASinkThatThrowsCostsOnlyItsRecordAndPrintsNothing) {
  int calls = 0;
  const auto sink = [&](const LogRecord& /*record*/) {
    ++calls;
    throw std::runtime_error("The disk is full.");
  };
  const HostLogger logger({.sink = sink}, "");
  testing::internal::CaptureStderr();
  logger.log({}, "First.");
  logger.log({}, "Second.");
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
  EXPECT_EQ(calls, 2);
}

}  // namespace
}  // namespace ifckernel::platform
