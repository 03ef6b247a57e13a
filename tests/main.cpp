#include <gtest/gtest.h>

#include <cstdlib>
#include <string>

#include "platform/assertion.hpp"

int main(int count, char** arguments) {
  ifckernel::platform::assertions_on = true;
  static std::string setting = "IFCKERNEL_ASSERTIONS=1";  // For the Open CASCADE module and the workers.
  putenv(setting.data());
  testing::InitGoogleTest(&count, arguments);
  return RUN_ALL_TESTS();
}
