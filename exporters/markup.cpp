#include "exporters/markup.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "exporters/base64.hpp"
#include "platform/encoding.hpp"

namespace ifckernel::exporters {
namespace {

constexpr std::string_view kReplacement = "\uFFFD";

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
