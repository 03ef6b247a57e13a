#include "platform/output_file.hpp"

#include <gtest/gtest.h>

#include "ifckernel/diagnostic.hpp"
#include "platform/input_file.hpp"
#include "platform/mapped_file.hpp"
#include "platform/paths.hpp"
#include "tests/scratch_folder.hpp"

namespace ifckernel::platform {
namespace {

std::vector<std::string> names_in(const std::filesystem::path& folder) {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(folder))
    names.push_back(to_text(entry.path().filename()));
  return names;
}

TEST(OutputFile, TakesItsTargetsPlaceOnlyOnCommit) {
  const ScratchFolder folder;
  const std::string name = "дом 家 🏠.stl";
  const std::filesystem::path target = folder.path / to_path(name);
  write_whole(target, "old");
  const std::string large(std::size_t{1} << 20U, '\n');
  OutputFile(target).append(large);
  EXPECT_EQ(read_whole(target), "old");
  EXPECT_EQ(names_in(folder.path), std::vector{name});

  OutputFile file(target);
  file.append("new");
  file.append(large);
  file.commit();
  EXPECT_TRUE(map_file(target).view == "new" + large);
  EXPECT_EQ(names_in(folder.path), std::vector{name});
}

TEST(OutputFile, NeverReplacesAFolder) {
  const ScratchFolder folder;
  EXPECT_THROW(write_whole(folder.path, "a file"), Error);
  EXPECT_THROW(write_whole(folder.path / "absent" / "file", "a file"), Error);
}

TEST(OutputFile, MayHaveAPathOfOver260Characters) {
  const ScratchFolder folder;
  const std::filesystem::path target = folder.path / std::string(250, 'n');
  write_whole(target, "far down");
  EXPECT_EQ(read_whole(target), "far down");
  EXPECT_EQ(map_file(target).view, "far down");
}

}  // namespace
}  // namespace ifckernel::platform
