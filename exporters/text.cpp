#include "exporters/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace ifckernel::exporters {
namespace {

template <class T>
void append_chars(std::string& text, T value) {
  std::array<char, 32> digits;
  text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
}

}  // namespace

void append_integer(std::string& text, std::uint64_t value) { append_chars(text, value); }

void append_shortest(std::string& text, double value) { append_chars(text, value); }

void append_fixed(std::string& text, double value, int decimals) {
  constexpr std::array kPowers{1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12};
  constexpr double kWholeNumbersEnd = 0x1p53;
  const double scaled = std::abs(value) * kPowers[static_cast<std::size_t>(decimals)] + 0.5;
  if (!(scaled < kWholeNumbersEnd)) return append_shortest(text, value);

  auto rest = static_cast<std::uint64_t>(scaled);
  if (rest == 0) return text.push_back('0');
  for (; decimals > 0 && rest % 10 == 0; --decimals) rest /= 10;
  std::array<char, 32> digits;
  char* const end = digits.data() + digits.size();
  char* first = end;
  for (int place = 0; place <= decimals || rest > 0; ++place, rest /= 10) {
    if (place == decimals && decimals > 0) *--first = '.';
    *--first = static_cast<char>('0' + rest % 10);
  }
  if (value < 0) *--first = '-';
  text.append(first, end);
}

int length_decimals(int metre_decimals, double scale, int most) {
  return std::clamp(metre_decimals - static_cast<int>(std::lround(std::log10(scale))), 0, most);
}

void append_json_string(std::string& text, std::string_view value) {
  text += '"';
  for (const char c : value) {
    if (static_cast<unsigned char>(c) < ' ') {
      text += fmt::format("\\u{:04x}", static_cast<int>(c));
      continue;
    }
    if (c == '"' || c == '\\') text += '\\';
    text += c;
  }
  text += '"';
}

std::string as_word(std::string_view name) {
  std::string word(name);
  for (char& c : word) {
    if (static_cast<unsigned char>(c) <= ' ' || c == '\x7f' || c == '#' || c == '\\') c = '_';
  }
  // Readers that know Unicode also end a line at these.
  for (const std::string_view line_end : {"\u0085", "\u2028", "\u2029"}) {
    for (std::size_t at = 0; (at = word.find(line_end, at)) != std::string::npos;)
      word.replace(at, line_end.size(), "_");
  }
  return word;
}

std::string lower_case(std::string text) {
  for (char& c : text) {
    if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
  }
  return text;
}

}  // namespace ifckernel::exporters
