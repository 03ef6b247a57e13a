#include "platform/encoding.hpp"

#include <gtest/gtest.h>

namespace ifckernel::platform {
namespace {

std::u32string decoded(std::string_view text) {
  std::u32string result;
  while (!text.empty()) result += take_character(text);
  return result;
}

TEST(Utf8, DecodesAndEncodesCharactersOfEveryLength) {
  const std::string bytes = "a\xC3\xA4\xE2\x82\xAC\xF0\x9F\x8F\xA0";
  const std::u32string characters{0x61, 0xE4, 0x20AC, 0x1F3E0};
  EXPECT_EQ(decoded(bytes), characters);
  std::string encoded;
  for (const char32_t code : characters) append_utf8(encoded, code);
  EXPECT_EQ(encoded, bytes);
}

TEST(Utf8, RefusesWhatUnicodeCallsIllFormed) {
  // A lone continuation, an overlong slash, a surrogate, and one past U+10FFFF.
  for (const std::string_view bytes : {"\x80", "\xC0\xAF", "\xED\xA0\x80", "\xF4\x90\x80\x80"}) {
    EXPECT_FALSE(first_character(bytes));
    EXPECT_EQ(decoded(bytes), std::u32string(bytes.size(), kReplacementCharacter));
  }
}

TEST(Utf8, ACharacterThatIsCutShortGivesOneReplacement) {
  EXPECT_EQ(decoded("\xC3z\xE2\x82z\xF0\x9F\x8F"), U"\uFFFDz\uFFFDz\uFFFD");
}

TEST(Utf8, EncodesWhatIsNoCharacterAsTheReplacement) {
  std::string text;
  append_utf8(text, 0xD800);
  append_utf8(text, 0x110000);
  EXPECT_EQ(text, "\xEF\xBF\xBD\xEF\xBF\xBD");
}

TEST(Iso8859, KnowsItsParts) {
  EXPECT_EQ(from_iso_8859(1, 0xA3), U'\u00A3');
  EXPECT_EQ(from_iso_8859(2, 0xA3), U'\u0141');
}

}  // namespace
}  // namespace ifckernel::platform
