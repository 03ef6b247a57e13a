#include "exporters/step/fragment.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstring>

#include "kernel/support/context.hpp"
#include "platform/encoding.hpp"

namespace ifckernel::exporters::step {
namespace {

/// All else in the text is printable, or ends a line.
constexpr char kRefMark = '\1';

template <class Number>
std::string_view digits(std::array<char, 32>& buffer, Number number) {
  return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), number).ptr};
}

}  // namespace

std::string quoted(std::string_view utf8) {
  std::string result = "'";
  while (!utf8.empty()) {
    const char32_t code = platform::take_character(utf8);
    // Open CASCADE's reader takes a quote before a comma or a bracket for the end of the string, doubled or not.
    const std::size_t next = utf8.find_first_not_of(' ');
    const bool ends_early = code == '\'' && next != std::string_view::npos && (utf8[next] == ',' || utf8[next] == ')');
    if (code >= ' ' && code <= '~' && !ends_early) {
      result.append(code == '\'' || code == '\\' ? 2 : 1, static_cast<char>(code));
    } else if (code <= 0xFFFF) {
      result += fmt::format(R"(\X2\{:04X}\X0\)", static_cast<std::uint32_t>(code));
    } else {
      result += fmt::format(R"(\X4\{:08X}\X0\)", static_cast<std::uint32_t>(code));
    }
  }
  return result + "'";
}

void Fragment::write(Id first, const std::function<void(std::string_view)>& take) const {
  std::string numbered;
  std::array<char, 32> buffer{};
  const auto write_block = [&](std::string_view rest) {
    numbered.clear();
    numbered.reserve(rest.size() + rest.size() / 2);
    for (std::size_t mark = rest.find(kRefMark); mark != std::string_view::npos; mark = rest.find(kRefMark)) {
      Ref ref{};
      std::memcpy(&ref, rest.data() + mark + 1, sizeof ref);
      ((numbered += rest.substr(0, mark)) += '#') += digits(buffer, static_cast<std::uint64_t>(first + ref));
      rest.remove_prefix(mark + 1 + sizeof ref);
    }
    take(numbered.append(rest));
  };
  std::ranges::for_each(blocks_, write_block);
  write_block(text_);
}

void Fragment::end_block() {
  blocks_.push_back(text_);  // A copy has no spare capacity.
  text_.clear();
}

void Fragment::put(Ref ref) {
  const auto bytes = std::bit_cast<std::array<char, sizeof ref>>(ref);
  text_ += kRefMark;
  text_.append(bytes.data(), bytes.size());
}

void Fragment::put(Id id) {
  std::array<char, 32> buffer{};
  text_.append("#").append(digits(buffer, static_cast<std::uint64_t>(id)));
}

void Fragment::put(bool value) { text_ += value ? ".T." : ".F."; }
void Fragment::put(int value) { text_ += std::to_string(value); }
void Fragment::put(Text text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '\'' && c != '\\'; };
  if (std::ranges::all_of(text.value, is_plain)) {
    ((text_ += '\'') += text.value) += '\'';
  } else {
    text_ += quoted(text.value);
  }
}
void Fragment::put(const char* keyword) { text_ += keyword; }

void Fragment::put(double value) {
  if (!std::isfinite(value)) throw kernel::Fault(codes::kDegenerateGeometry, 0, "A coordinate is not finite.");
  std::array<char, 32> buffer{};
  const std::string_view shortest = digits(buffer, value);
  const std::string_view mantissa = shortest.substr(0, shortest.find('e'));
  text_ += mantissa;
  if (mantissa.find('.') == std::string_view::npos) text_ += '.';
  if (mantissa.size() < shortest.size()) text_.append("E").append(shortest.substr(mantissa.size() + 1));
}

void Fragment::put(Fixed number) {
  constexpr std::array kPowers{1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
  const double units = std::abs(number.value) * kPowers[number.decimals];
  // Beyond this, a double has no digits to spare.
  if (!(units < 0x1p53)) return put(number.value);
  const auto rounded = static_cast<std::uint64_t>(std::llrint(units));
  if (rounded > 0 && number.value < 0) text_ += '-';
  std::array<char, 32> buffer{};
  const std::string_view all = digits(buffer, rounded);
  const auto decimals = static_cast<std::size_t>(number.decimals);
  const std::size_t whole = all.size() - std::min(all.size(), decimals);
  text_.append(whole > 0 ? all.substr(0, whole) : "0").append(".");
  const std::string_view fraction = all.substr(whole);
  if (const std::size_t last = fraction.find_last_not_of('0'); last != std::string_view::npos) {
    text_.append(decimals - fraction.size(), '0').append(fraction.substr(0, last + 1));
  }
}

}  // namespace ifckernel::exporters::step
