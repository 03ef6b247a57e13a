#include <gtest/gtest.h>
#include <sys/stat.h>

#include <fstream>
#include <thread>

#include "platform/mapped_file.hpp"
#include "tests/scratch_folder.hpp"

namespace ifckernel::platform {
namespace {

TEST(MappedFile, ReadsAPipe) {
  const ScratchFolder folder;
  const std::filesystem::path pipe = folder.path / "pipe";
  ASSERT_EQ(mkfifo(pipe.c_str(), S_IRUSR | S_IWUSR), 0);
  const std::jthread writer([&] { std::ofstream(pipe) << "through a pipe"; });
  EXPECT_EQ(map_file(pipe).view, "through a pipe");
}

}  // namespace
}  // namespace ifckernel::platform
