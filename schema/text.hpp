#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ifckernel::schema {

/// Turns what stands between a string's apostrophes into valid UTF-8. It knows all escapes of ISO 10303-21, takes
/// other bytes as UTF-8 or else Windows-1252, and salvages what it can of a broken escape.
std::string decode_string(std::string_view written);

/// The text in UTF-8 if it is in UTF-16 or UTF-32, with or without a byte-order mark.
std::optional<std::string> from_wide_encoding(std::string_view bytes);

/// The value of up to eight hexadecimal digits; none if there is any other character, or no character.
std::optional<char32_t> parse_hex(std::string_view digits);

// These two concern ASCII letters only, whatever the locale.
std::string upper_case(std::string_view text);
bool equal_ignoring_case(std::string_view a, std::string_view b);

}  // namespace ifckernel::schema
