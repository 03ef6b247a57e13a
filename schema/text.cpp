#include "schema/text.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>

namespace ifckernel::schema {
namespace {

constexpr char32_t kReplacement = 0xFFFD;
constexpr char32_t kLastCodePoint = 0x10FFFF;

constexpr char upper(char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c; }
constexpr bool is_surrogate(char32_t c) { return c >= 0xD800 && c <= 0xDFFF; }

void append_utf8(std::string& out, char32_t c) {
  if (is_surrogate(c) || c > kLastCodePoint) c = kReplacement;
  constexpr std::array<unsigned, 4> kLeadBits{0x00, 0xC0, 0xE0, 0xF0};
  unsigned trailing = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  out += static_cast<char>(kLeadBits[trailing] | c >> (6 * trailing));
  while (trailing-- > 0) out += static_cast<char>(0x80U | (c >> (6 * trailing) & 0x3FU));
}

/// Appends UTF-16 or UTF-32 code units, joining surrogate pairs.
void append_units(std::string& out, std::size_t count, const auto& unit) {
  for (std::size_t i = 0; i < count; ++i) {
    char32_t c = unit(i);
    if (c >> 10U == 0xD800U >> 10U && i + 1 < count && unit(i + 1) >> 10U == 0xDC00U >> 10U) {
      c = 0x10000 + ((c & 0x3FFU) << 10U | (unit(++i) & 0x3FFU));
    }
    append_utf8(out, c);
  }
}

/// Latin-1, with Windows' characters in place of the control codes 0x80 to 0x9F, which no name means.
char32_t from_western(char32_t byte) {
  constexpr std::u16string_view kWindows = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  return byte >= 0x80 && byte < 0xA0 ? kWindows[byte - 0x80] : byte;
}

/// The character of a byte in a part of ISO 8859.
char32_t from_iso_8859(int part, unsigned char byte) {
  if (part == 1) return byte;
  iconv_t converter = iconv_open("UTF-16BE", ("ISO-8859-" + std::to_string(part)).c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return kReplacement;
  std::array<unsigned char, 2> unit{kReplacement >> 8U, kReplacement & 0xFFU};
  char* in = reinterpret_cast<char*>(&byte);
  char* out = reinterpret_cast<char*>(unit.data());
  std::size_t in_size = 1;
  std::size_t out_size = unit.size();
  iconv(converter, &in, &in_size, &out, &out_size);
  iconv_close(converter);
  return static_cast<char32_t>(unit[0] << 8U | unit[1]);
}

/// The length of the well-formed UTF-8 sequence of several bytes that `text` starts with, or 0.
std::size_t utf8_length(std::string_view text) {
  constexpr std::array<char32_t, 5> kLeast{0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(text[0]);
  const std::size_t length = lead >= 0xF8 ? 0 : lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : lead >= 0xC0 ? 2 : 0;
  if (length == 0 || text.size() < length) return 0;
  char32_t c = lead & (0x7FU >> length);
  for (const char next : text.substr(1, length - 1)) {
    if ((next & 0xC0) != 0x80) return 0;
    c = c << 6U | (next & 0x3F);
  }
  return c >= kLeast[length] && c <= kLastCodePoint && !is_surrogate(c) ? length : 0;
}

class StringDecoder {
 public:
  explicit StringDecoder(std::string_view written) : rest_(written) {}

  std::string run() {
    while (!rest_.empty()) {
      const std::size_t used = rest_[0] == '\\' ? escape() : 0;
      rest_.remove_prefix(used != 0 ? used : character());
    }
    return std::move(out_);
  }

 private:
  // Each of these decodes the start of what is left and returns the number of bytes used; 0 if it is something else.

  std::size_t character() {
    if (const std::size_t length = utf8_length(rest_)) {
      out_ += rest_.substr(0, length);
      return length;
    }
    append_utf8(out_, from_western(static_cast<unsigned char>(rest_[0])));
    return rest_.starts_with("''") || rest_.starts_with("\\\\") ? 2 : 1;
  }

  std::size_t escape() {
    if (rest_.starts_with("\\X2\\")) return code_units(4);
    if (rest_.starts_with("\\X4\\")) return code_units(8);
    if (rest_.starts_with("\\X0\\")) return 4;
    if (rest_.size() < 4) return 0;
    if (rest_.starts_with("\\S\\")) {
      append_utf8(out_, from_iso_8859(part_, rest_[3] | 0x80));
      return rest_.starts_with("\\S\\''") ? 5 : 4;
    }
    if (rest_[1] == 'P' && rest_[2] >= 'A' && rest_[2] <= 'I' && rest_[3] == '\\') {
      part_ = rest_[2] - 'A' + 1;
      return 4;
    }
    const auto byte = rest_.starts_with("\\X\\") && rest_.size() >= 5 ? parse_hex(rest_.substr(3, 2)) : std::nullopt;
    if (byte) append_utf8(out_, from_western(*byte));
    return byte ? 5 : 0;
  }

  std::size_t code_units(std::size_t width) {
    const std::string_view digits = rest_.substr(4, rest_.find_first_not_of("0123456789ABCDEFabcdef", 4) - 4);
    append_units(out_, digits.size() / width,
                 [&](std::size_t i) { return *parse_hex(digits.substr(i * width, width)); });
    if (digits.size() % width != 0) append_utf8(out_, kReplacement);
    return 4 + digits.size();
  }

  std::string_view rest_;
  std::string out_;
  int part_ = 1;
};

}  // namespace

std::string decode_string(std::string_view written) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '\\' && c != '\''; };
  std::string text(written);
  if (std::ranges::all_of(written, is_plain)) return text;
  std::erase_if(text, [](char c) { return c == '\n' || c == '\r'; });  // Lines may be wrapped anywhere.
  return StringDecoder(text).run();
}

std::optional<std::string> from_wide_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.size() < 4) return std::nullopt;
  const bool big_endian = bytes[0] == 0 || bytes.starts_with("\xFE\xFF");
  if (!big_endian && bytes[1] != 0 && !bytes.starts_with("\xFF\xFE")) return std::nullopt;
  const std::size_t width = bytes.substr(big_endian ? 0 : 2, 2) == "\0\0"sv ? 4 : 2;
  std::string text;
  text.reserve(bytes.size() / width);
  append_units(text, bytes.size() / width, [&](std::size_t i) {
    char32_t unit = 0;
    for (std::size_t k = 0; k < width; ++k) {
      unit = unit << 8U | static_cast<unsigned char>(bytes[i * width + (big_endian ? k : width - 1 - k)]);
    }
    return unit;
  });
  return text;
}

std::optional<char32_t> parse_hex(std::string_view digits) {
  std::uint32_t value = 0;
  const char* end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, value, 16);
  return error == std::errc{} && stop == end ? std::optional<char32_t>(value) : std::nullopt;
}

std::string upper_case(std::string_view text) {
  std::string result(text);
  std::ranges::transform(result, result.begin(), upper);
  return result;
}

bool equal_ignoring_case(std::string_view a, std::string_view b) { return std::ranges::equal(a, b, {}, upper, upper); }

}  // namespace ifckernel::schema
