#include <gtest/gtest.h>
#include <zip.h>
#include <zlib.h>

#include <fstream>
#include <map>

#include "platform/input_file.hpp"
#include "tests/schema/step_text.hpp"
#include "tests/scratch_folder.hpp"

namespace ifckernel::schema::testing {
namespace {

namespace fs = std::filesystem;

class SourceTest : public ::testing::Test {
 protected:
  void SetUp() override { fs::create_directories(folder / "model" / "images"); }

  fs::path write(const fs::path& name, const std::string& content) {
    std::ofstream(folder / name, std::ios::binary) << content;
    return folder / name;
  }

  /// zlib and libzip take a name in the code page, so they write to a plain one.
  [[nodiscard]] fs::path packed() const { return scratch.path / "packed"; }

  fs::path copy_of_packed(const fs::path& name) { return write(name, platform::read_whole(packed())); }

  fs::path write_gzip(const std::string& content, const char* mode = "wb") {
    gzFile file = gzopen(packed().string().c_str(), mode);
    gzwrite(file, content.data(), content.size());
    gzclose(file);
    return copy_of_packed("gzip.ifc");
  }

  fs::path write_zip(const std::map<std::string, std::string>& files) {
    zip_t* zip = zip_open(packed().string().c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr);
    for (const auto& [name, content] : files) {
      zip_file_add(zip, name.c_str(), zip_source_buffer(zip, content.data(), content.size(), 0), 0);
    }
    zip_close(zip);
    return copy_of_packed("zip.ifc");
  }

  static std::string refusal(const fs::path& path, const Limits& limits = {}) {
    return code_thrown_by([&] { return Source::open(path, limits); });
  }

  const ScratchFolder scratch;
  const fs::path folder = scratch.path / u8"source é";
  const std::string text = step_text("#1=IFCMATERIAL('oak');");
};

TEST_F(SourceTest, RefusesWhatCannotBeRead) {
  EXPECT_EQ(refusal(folder / "missing.ifc"), "unreadable-input");
  EXPECT_EQ(refusal(folder), "unreadable-input");
  EXPECT_EQ(code_thrown_by([&] { return File(Source::open(write("empty.ifc", ""), {})); }), "empty-input");
}

TEST_F(SourceTest, ReadsWideEncodingsAndByteOrderMarks) {
  EXPECT_EQ(Source::from_memory("\xEF\xBB\xBF" + text, {}).text(), text);
  for (const auto& [width, place] : {std::pair{2, 0}, {2, 1}, {4, 0}, {4, 3}}) {
    std::string wide(text.size() * width, '\0');
    for (std::size_t i = 0; i < text.size(); ++i) wide[i * width + place] = text[i];
    const std::string padding(width - 2, '\0');
    const std::string mark = place == 0 ? "\xFF\xFE" + padding : padding + "\xFE\xFF";
    EXPECT_EQ(Source::from_memory(wide, {}).text(), text);
    EXPECT_EQ(Source::from_memory(mark + wide, {}).text(), text);
  }
}

TEST_F(SourceTest, TellsArchivesByTheirContent) {
  write_gzip(text.substr(0, 50));
  EXPECT_EQ(Source::open(write_gzip(text.substr(50), "ab"), {}).text(), text);
  EXPECT_EQ(Source::open(write_zip({{"a.txt", text + text}, {"b/Model.IFC", text}}), {}).text(), text);
  EXPECT_EQ(refusal(write_zip({{"a.txt", text}, {"b.txt", text}})), "not-ifc");
}

TEST_F(SourceTest, RefusesArchivesThatAreCutShortOrExpandTooFar) {
  const std::string padded = text + std::string(1'000'000, ' ');
  for (const fs::path& path : {write_gzip(padded), write_zip({{"a.ifc", padded}})}) {
    EXPECT_EQ(refusal(path), "limit-exceeded");
    EXPECT_EQ(refusal(path, {.archive_expansion = 2000}), "");
    fs::resize_file(path, 200);
    EXPECT_EQ(refusal(path), "damaged-archive");
  }
}

TEST_F(SourceTest, CompanionsComeOnlyFromInsideTheFolder) {
  const fs::path outside = write("outside.png", "outside");
  write("model/images/inside.png", "inside");
  std::error_code not_on_every_system;
  fs::create_symlink(outside, folder / "model" / "link.png", not_on_every_system);
  const Source source = Source::open(write("model/a.ifc", text), {});
  EXPECT_EQ(source.companion("images/inside.png").value().view, "inside");
  EXPECT_FALSE(source.companion("../outside.png"));
  EXPECT_FALSE(source.companion(outside));
  EXPECT_FALSE(source.companion("link.png"));
  EXPECT_FALSE(source.companion("images"));
  EXPECT_FALSE(Source::from_memory(text, {}).companion("CMakeLists.txt"));
}

TEST_F(SourceTest, CompanionsOfAZippedModelComeFromItsArchive) {
  write("beside.png", "beside");
  const Source source = Source::open(write_zip({{"m/a.ifc", text}, {"m/images/b.png", "packed"}}), {});
  EXPECT_EQ(source.companion("./images/b.png").value().view, "packed");
  EXPECT_FALSE(source.companion("../beside.png"));
}

}  // namespace
}  // namespace ifckernel::schema::testing
