#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace ifckernel::platform {

inline constexpr char32_t kReplacementCharacter = 0xFFFD;

struct Utf8Character {
  char32_t code = 0;
  std::size_t size = 0;  ///< In bytes.
};

/// The character that `text`, which is not empty, begins with; none if that is not well-formed UTF-8.
std::optional<Utf8Character> first_character(std::string_view text);

/// Takes one character off the front of `text`, which is not empty. What is ill-formed gives the replacement.
char32_t take_character(std::string_view& text);

/// A surrogate, or a number beyond Unicode, becomes the replacement character.
void append_utf8(std::string& text, char32_t code);

/// The character of a byte in a part of ISO 8859; the replacement character if it has none.
char32_t from_iso_8859(int part, unsigned char byte);

}  // namespace ifckernel::platform
