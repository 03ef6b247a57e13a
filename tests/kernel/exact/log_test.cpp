#include <gtest/gtest.h>

#include <BOPAlgo_Alerts.hxx>
#include <string>

#include "kernel/exact/occt/attempt_log.hpp"
#include "tests/kernel/exact/shape_checks.hpp"

namespace ifckernel::testing {
namespace {

using namespace kernel;

/// Keeps the messages down to debug, one to a line.
class DebugText final : public platform::Logger {
 public:
  [[nodiscard]] bool enabled(LogLevel level) const override { return level != LogLevel::trace; }
  void write(LogRecord record) const override { text.append(record.message).push_back('\n'); }

  mutable std::string text;
};

std::string log_of_cutting(const Placed& tool) {
  const DebugText log;
  Context context({}, {}, &log);
  make_exact(*make_shape(Boolean{Boolean::Operation::subtract, {block({0, 0, 0}, {4, 3, 0.25}), tool}}), {}, context);
  return log.text;
}

TEST(ExactLog, APlainOpeningLogsNothing) { EXPECT_EQ(log_of_cutting(block({1, 1, 0}, {2, 2, 0.25})), ""); }

TEST(ExactLog, TellsHowFarAFaceWasMovedToBeFlush) {
  EXPECT_EQ(log_of_cutting(block({1, 1, 0}, {2, 2, 0.25 - 2e-4})),
            "1 faces of an operand were moved by up to 0.0002 m, to be flush with earlier ones.\n");
}

TEST(ExactLog, TellsWhenOpenCascadeDoesTheBoolean) {
  EXPECT_EQ(log_of_cutting({prism(circle({2, 2, 0}, 0.5), 0.25)}),
            "Open CASCADE's boolean is given 1 tools, at the tolerance 1e-05 m.\n");
}

TEST(ExactLog, PassesOnAlertsAndUnreportedFindings) {
  const DebugText log;
  Context context({}, {}, &log);
  Message_Report report;
  report.AddAlert(Message_Fail, new BOPAlgo_AlertBuilderFailed);
  exact::log_alerts(report, "boolean", 0, context);
  context.warn(codes::kOpenShell, 0, "It has gaps.");
  log_unreported(context, "testing");
  EXPECT_EQ(log.text,
            "Open CASCADE's boolean gave 1 errors of the kind BOPAlgo_AlertBuilderFailed.\n"
            "While testing, open-shell was found and not reported: It has gaps.\n");
}

}  // namespace
}  // namespace ifckernel::testing
