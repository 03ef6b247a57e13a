#include "platform/assertion.hpp"

#include <gtest/gtest.h>

namespace ifckernel::platform {
namespace {

void check(int& evaluations, bool holds) { IFCKERNEL_ASSERT((++evaluations, holds), "the sample holds"); }

TEST(AssertionDeathTest, IsOnInTheTests) {
  int evaluations = 0;
  check(evaluations, true);
  EXPECT_EQ(evaluations, 1);
  EXPECT_DEATH(check(evaluations, false), "assertion failed: the sample holds");
}

TEST(Assertion, IsNotEvaluatedWhileOff) {
  int evaluations = 0;
  assertions_on = false;
  check(evaluations, false);
  assertions_on = true;
  EXPECT_EQ(evaluations, 0);
}

}  // namespace
}  // namespace ifckernel::platform
