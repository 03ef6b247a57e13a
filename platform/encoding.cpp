#include "platform/encoding.hpp"

#include <utf8/unchecked.h>

#include <algorithm>
#include <iterator>

namespace ifckernel::platform {
namespace {

constexpr std::size_t kLongestCharacter = 4;

/// The bytes that one replacement stands for: the longest start of a well-formed character, or else one. Unicode
/// recommends this ("maximal subparts"), and the JSON writer does the same.
std::size_t ill_formed_size(std::string_view text) {
  for (std::size_t size = std::min(text.size(), kLongestCharacter - 1); size > 1; --size) {
    std::string completed(text.substr(0, size));
    completed.resize(kLongestCharacter, '\x80');
    if (first_character(completed)) return size;
  }
  return 1;
}

}  // namespace

std::optional<Utf8Character> first_character(std::string_view text) {
  const std::string_view head = text.substr(0, kLongestCharacter);
  if (utf8::find_invalid(head.begin(), head.end()) == head.begin()) return std::nullopt;
  const char* next = head.data();
  const char32_t code = utf8::unchecked::next(next);
  return Utf8Character{code, static_cast<std::size_t>(next - head.data())};
}

char32_t take_character(std::string_view& text) {
  const std::optional<Utf8Character> character = first_character(text);
  text.remove_prefix(character ? character->size : ill_formed_size(text));
  return character ? character->code : kReplacementCharacter;
}

void append_utf8(std::string& text, char32_t code) {
  const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
  utf8::unchecked::append(is_surrogate || code > 0x10FFFF ? kReplacementCharacter : code, std::back_inserter(text));
}

}  // namespace ifckernel::platform
