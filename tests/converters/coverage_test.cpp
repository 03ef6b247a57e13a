// Holds docs/entities.md, the converters and their tests against the schemas.

#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>

#include "schema/schema.hpp"
#include "schema/text.hpp"

namespace ifckernel::testing {
namespace {

using schema::Type;
using schema::Version;
using Words = std::set<std::string, std::less<>>;

std::string text_of(const std::filesystem::path& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

/// In capitals.
void add_words(std::string text, Words& words) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return std::isalnum(c) == 0 && c != ':'; }, ' ');
  std::istringstream stream(schema::upper_case(text));
  for (std::string word; stream >> word;) words.insert(word);
}

Words words_in(std::initializer_list<const char*> folders) {
  Words words;
  for (const char* folder : folders) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
      if (entry.is_regular_file() && entry.path().filename() != "coverage_test.cpp") add_words(text_of(entry), words);
    }
  }
  return words;
}

/// Those in the first column of the rows that give a reason, under a heading of the manual.
Words listed_under(const std::string& heading) {
  std::istringstream manual(text_of("docs/entities.md"));
  Words words;
  bool is_within = false;
  for (std::string line; std::getline(manual, line);) {
    if (line.starts_with('#')) is_within = line.ends_with(heading);
    if (is_within && line.starts_with("| `") && !line.ends_with("| |"))
      add_words(line.substr(0, line.find('|', 1)), words);
  }
  return words;
}

/// Calls `visit` with each entity of shape or place that a schema lets a file hold.
void for_each_concrete_entity(const std::function<void(Version, Type)>& visit) {
  for (std::size_t index = 0; index < schema::kVersionCount * schema::kTypeCount; ++index) {
    const auto version = static_cast<Version>(index / schema::kTypeCount);
    const auto type = static_cast<Type>(index % schema::kTypeCount);
    const auto is_root = [&](Type root) { return is_a(version, type, root); };
    constexpr std::array kRoots{Type::IfcGeometricRepresentationItem, Type::IfcTopologicalRepresentationItem,
                                Type::IfcProfileDef, Type::IfcObjectPlacement};
    if (type != Type::unknown && std::ranges::any_of(kRoots, is_root) && !is_abstract(version, type))
      visit(version, type);
  }
}

TEST(Coverage, EachEntityIsInATestOrTheManualSaysWhyItIsNotConverted) {
  const Words tested = words_in({"tests/converters", "tests/model", "tests/fixtures/cases"});
  const Words left_out = listed_under("Entities that are not converted");
  Words all;
  Words missing;
  for_each_concrete_entity([&](Version /*version*/, Type type) {
    const std::string name = *all.insert(schema::upper_case(name_of(type))).first;
    if (!tested.contains(name) && !left_out.contains(name)) missing.insert(name);
  });
  EXPECT_EQ(missing, Words());
  EXPECT_TRUE(all.contains("IFCBLOCK") && std::ranges::includes(all, left_out));
}

TEST(Coverage, EachAttributeOfAConvertedEntityIsReadOrTheManualSaysWhyNot) {
  const Words read = words_in({"converters"});
  const Words left_out = listed_under("Entities that are not converted");
  const Words harmless = listed_under("Attributes that are not read");
  Words unread;
  for_each_concrete_entity([&](Version version, Type type) {
    if (left_out.contains(schema::upper_case(name_of(type)))) return;
    for (const schema::Attr attribute : attributes(version, type)) {
      const std::string name = schema::upper_case(name_of(attribute));
      if (!read.contains("ATTR::" + name)) unread.insert(name);
    }
  });
  EXPECT_EQ(unread, harmless);
}

}  // namespace
}  // namespace ifckernel::testing
