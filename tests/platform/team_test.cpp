#include "platform/team.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

namespace ifckernel::platform {
namespace {

TEST(Team, TakesEachStepOfNestedLoopsOnce) {
  constexpr std::size_t outer_steps = 20;
  constexpr std::size_t inner_steps = 50;
  for (const std::size_t size : {1U, 2U, 8U}) {
    std::vector<std::atomic<int>> visits(outer_steps * inner_steps);
    Team team(size);
    team.for_each(outer_steps, nullptr, [&](std::size_t outer, const Team::Loop& loop) {
      team.for_each(inner_steps, &loop,
                    [&](std::size_t inner, const Team::Loop&) { ++visits[outer * inner_steps + inner]; });
    });
    for (const auto& count : visits) EXPECT_EQ(count.load(), 1);
  }
}

TEST(Team, SharesTheInnerLoopOfOneStepAndPassesOnTheLowestFailure) {
  Team team(2);
  // With MinGW-w64, a std::latch can miss its wake-up.
  std::atomic<int> begun = 0;
  std::string failure;
  try {
    team.for_each(1, nullptr, [&](std::size_t, const Team::Loop& loop) {
      team.for_each(2, &loop, [&](std::size_t step, const Team::Loop&) {
        ++begun;
        while (begun < 2) std::this_thread::yield();
        throw std::runtime_error(std::to_string(step));
      });
    });
  } catch (const std::runtime_error& error) {
    failure = error.what();
  }
  EXPECT_EQ(failure, "0");
}

}  // namespace
}  // namespace ifckernel::platform
