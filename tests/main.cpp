#include <gtest/gtest.h>

#include <cstdlib>

#include "platform/assertion.hpp"

int main(int count, char** arguments) {
  ifckernel::platform::assertions_on = true;
  setenv("IFCKERNEL_ASSERTIONS", "1", 1);  // For the Open CASCADE module, which is loaded later.
  testing::InitGoogleTest(&count, arguments);
  return RUN_ALL_TESTS();
}
