#include "platform/shared_library.hpp"

#include <gtest/gtest.h>

#include "ifckernel/diagnostic.hpp"

namespace ifckernel::platform {
namespace {

TEST(SharedLibrary, AMissingModuleIsABrokenInstallation) {
  try {
    load_symbol("libifckernel-absent.so", "entry");
    FAIL() << "It was loaded.";
  } catch (const Error& error) {
    EXPECT_EQ(error.code(), codes::kBrokenInstallation);
    EXPECT_NE(std::string(error.what()).find("libifckernel-absent.so"), std::string::npos);
  }
}

}  // namespace
}  // namespace ifckernel::platform
