#include "schema/text.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>

#include "platform/encoding.hpp"
#include "schema/syntax.hpp"

namespace ifckernel::schema {
namespace {

using platform::append_utf8;

constexpr char upper(char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c; }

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
    if (const auto utf8 = platform::first_character(rest_); utf8 && utf8->size > 1) {
      out_ += rest_.substr(0, utf8->size);
      return utf8->size;
    }
    append_utf8(out_, from_western(static_cast<unsigned char>(rest_[0])));
    return rest_.starts_with("''") || rest_.starts_with("\\\\") ? 2 : 1;
  }

  std::size_t escape() {
    if (rest_.starts_with("\\X2\\")) return code_units(4);
    if (rest_.starts_with("\\X4\\")) return code_units(8);
    if (rest_.starts_with("\\X0\\")) return 4;
    if (syntax::is_print_directive(rest_.data(), rest_.data() + rest_.size())) return syntax::kPrintDirectiveSize;
    if (rest_.size() < 4) return 0;
    if (rest_.starts_with("\\S\\")) {
      append_utf8(out_, platform::from_iso_8859(part_, rest_[3] | 0x80));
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
    if (digits.size() % width != 0) append_utf8(out_, platform::kReplacementCharacter);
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
