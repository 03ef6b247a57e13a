#include "exporters/markup.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "platform/encoding.hpp"

namespace ifckernel::exporters {
namespace {

constexpr std::string_view kReplacement = "\uFFFD";

std::string base64(std::string_view bytes) {
  constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - at);
    std::uint32_t group = 0;
    for (std::size_t k = 0; k < 3; ++k)
      group = group << 8U | (k < count ? static_cast<unsigned char>(bytes[at + k]) : 0U);
    for (std::size_t k = 0; k < 4; ++k) text += k <= count ? kDigits[group >> (18 - 6 * k) & 63U] : '=';
  }
  return text;
}

}  // namespace

std::string as_utf8(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const char32_t code = platform::take_character(text);
    const bool xml_forbids = code == 0xFFFE || code == 0xFFFF;
    platform::append_utf8(result, xml_forbids ? platform::kReplacementCharacter : code);
  }
  return result;
}

std::string as_markup(std::string_view text) {
  std::string result;
  for (const char c : as_utf8(text)) {
    if (std::string_view("<>&\"'\t\n\r").find(c) != std::string_view::npos) {
      result += fmt::format("&#{};", static_cast<int>(c));
    } else if (static_cast<unsigned char>(c) < ' ') {
      result += kReplacement;
    } else {
      result += c;
    }
  }
  return result;
}

std::string as_plain_markup(std::string_view text) {
  constexpr std::string_view kSpecial = "<>&\"'";
  constexpr std::array<std::string_view, kSpecial.size()> kEntities{"&lt;", "&gt;", "&amp;", "&quot;", "&apos;"};
  std::string result;
  for (const char c : as_utf8(text)) {
    if (const std::size_t special = kSpecial.find(c); special != std::string_view::npos) {
      result += kEntities[special];
    } else {
      result += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
  }
  return result;
}

std::string image_markup(std::string_view png, std::string_view description) {
  return fmt::format(R"(<img alt="{}" src="data:image/png;base64,{}">)", as_markup(description), base64(png));
}

}  // namespace ifckernel::exporters
