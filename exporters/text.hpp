#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace ifckernel::exporters {

// Numbers and names as text, whatever the locale.

void append_integer(std::string& text, std::uint64_t value);

/// With up to `decimals` (at most 12) places, and without trailing zeros.
void append_fixed(std::string& text, double value, int decimals);

/// The places that a length needs where a metre is `scale`, to be as precise as with `metre_decimals` in metres.
int length_decimals(int metre_decimals, double scale, int most);

/// The shortest text that reads back as the same value.
void append_shortest(std::string& text, double value);

/// In quotes, and escaped.
void append_json_string(std::string& text, std::string_view value);

/// A name that is one word in a line-based format: blanks, control characters, '#' and '\' become '_'.
std::string as_word(std::string_view name);

/// Only ASCII letters change.
std::string lower_case(std::string text);

}  // namespace ifckernel::exporters
