#pragma once

#include <cstdint>
#include <string_view>

/// The tokens of ISO 10303-21. Every function takes a position and the end of the text, which it never reads.
namespace ifckernel::schema::syntax {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z'); }
constexpr bool is_space(char c) { return static_cast<unsigned char>(c) <= ' '; }

inline constexpr std::size_t kPrintDirectiveSize = 3;

constexpr bool is_print_directive(const char* at, const char* end) {
  const std::string_view rest(at, end);
  return rest.starts_with("\\N\\") || rest.starts_with("\\F\\");
}

const char* skip_space_and_comments(const char* at, const char* end);

/// The start of the next token.
inline const char* next_token(const char* at, const char* end) {
  while (at != end && is_space(*at)) ++at;
  return at == end || *at != '/' ? at : skip_space_and_comments(at, end);
}

/// The name that starts here; empty if none does.
std::string_view keyword(const char* at, const char* end);

/// Reads digits and moves past them. False if there are none, or too many for 64 bits.
inline bool read_digits(const char*& at, const char* end, std::uint64_t& value) {
  constexpr std::uint64_t kMax = ~std::uint64_t{0};
  const char* first = at;
  for (value = 0; at != end && is_digit(*at); ++at) {
    const auto digit = static_cast<unsigned>(*at - '0');
    if (value >= kMax / 10 && (value > kMax / 10 || digit > kMax % 10)) return false;
    value = value * 10 + digit;
  }
  return at != first;
}

/// The first `#12=` that follows a semicolon, whether or not it lies in a string or comment; else `end`.
const char* likely_instance(const char* at, const char* end);

struct StringEnd {
  const char* at = nullptr;  ///< Past the closing apostrophe; without one, as far as the search went.
  bool closed = false;
};

/// Finds the end of the string whose opening apostrophe is at `at`. Apostrophes that exporters forgot to double
/// are taken as text.
StringEnd string_end(const char* at, const char* end);

struct ValueEnd {
  const char* at = nullptr;  ///< The comma or closing parenthesis after the value; null if the text is broken.
  std::uint64_t depth = 0;   ///< Of the parentheses within the value.
};

ValueEnd value_end(const char* at, const char* end);

/// Past the parenthesis that closes the one at `at`; null if none does.
const char* list_end(const char* at, const char* end);

}  // namespace ifckernel::schema::syntax
