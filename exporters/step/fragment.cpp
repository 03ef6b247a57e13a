#include "exporters/step/fragment.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstring>
#include <utility>

#include "exporters/step/digits.hpp"
#include "kernel/support/context.hpp"
#include "platform/encoding.hpp"

namespace ifckernel::exporters::step {
namespace {

constexpr std::size_t kFirstBlockSize = 2048;
constexpr std::size_t kMostDoublings = 7;

/// Text is copied so many bytes at a time, so a block has as many to spare. Most runs are shorter.
constexpr std::size_t kStride = 32;

constexpr auto kPowersOfTen = [] {
  std::array<std::uint64_t, 17> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
  return powers;
}();

bool is_plain(char c) { return c >= ' ' && c <= '~' && c != '\'' && c != '\\'; }

}  // namespace

std::string quoted(std::string_view utf8) {
  std::string result = "'";
  while (!utf8.empty()) {
    const std::string_view plain(utf8.begin(), std::ranges::find_if_not(utf8, is_plain));
    result += plain;
    utf8.remove_prefix(plain.size());
    if (utf8.empty()) break;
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
  for (const Block& block : blocks_) write(block, first, take);
}

void Fragment::drop_text() {
  end_block();
  blocks_.clear();
}

void Fragment::write(const Block& block, Id first, const std::function<void(std::string_view)>& take) const {
  constexpr std::size_t kPortion = 1U << 14U;
  std::array<char, kPortion + kStride + 1 + kRoomForNumber> numbered;
  char* to = numbered.data();
  const char* end = &block == &blocks_.back() && end_ != nullptr ? end_ : block.text.get() + block.size;
  for (const char* from = block.text.get();;) {
    Length length = 0;
    std::memcpy(&length, from, sizeof length);
    from += sizeof length;
    const char* run_end = length == kToEndOfBlock ? end : from + length;
    do {
      if (to >= numbered.data() + kPortion) take({numbered.data(), std::exchange(to, numbered.data())});
      std::memcpy(to, from, kStride);
      const std::size_t copied = std::min<std::size_t>(kStride, run_end - from);
      from += copied;
      to += copied;
    } while (from != run_end);
    if (length == kToEndOfBlock) break;
    Ref ref{};
    std::memcpy(&ref, from, sizeof ref);
    from += sizeof ref;
    *to = '#';
    to = write_integer(to + 1, static_cast<std::uint64_t>(first + in_whole(ref, block.part_start)));
  }
  take({numbered.data(), to});
}

std::function<Ref(Ref)> Fragment::append(Fragment part) {
  end_block();
  part.end_block();
  const std::uint32_t start = std::exchange(size_, size_ + (part.size_ - kFirstOfPart));
  for (Block& block : part.blocks_) blocks_.emplace_back(std::move(block)).part_start = start;
  return [start](Ref ref) { return in_whole(ref, start); };
}

void Fragment::end_block() {
  if (end_ != nullptr) blocks_.back().size = end_ - blocks_.back().text.get();
  run_ = end_ = limit_ = nullptr;
}

void Fragment::add_block(std::size_t least) {
  end_block();
  const std::size_t size = std::max(least, kFirstBlockSize << std::min(blocks_.size(), kMostDoublings));
  // NOLINTNEXTLINE(*-avoid-c-arrays)
  blocks_.push_back({std::make_unique_for_overwrite<char[]>(sizeof(Length) + size + kStride)});
  begin_run(blocks_.back().text.get());
  limit_ = end_ + size;
}

void Fragment::put(Id id) {
  put('#');
  end_ = write_integer(room(kRoomForNumber), static_cast<std::uint64_t>(id));
}

void Fragment::put(bool value) { put(value ? ".T." : ".F."); }
void Fragment::put(int value) { put(std::to_string(value).c_str()); }
void Fragment::put(const char* keyword) { put(std::string_view(keyword)); }

void Fragment::put(Text text) {
  if (!std::ranges::all_of(text.value, is_plain)) return put(std::string_view(quoted(text.value)));
  put('\'');
  put(text.value);
  put('\'');
}

void Fragment::put(double value) {
  if (!std::isfinite(value)) throw kernel::Fault(codes::kDegenerateGeometry, 0, "A coordinate is not finite.");
  std::array<char, kRoomForNumber> buffer{};
  const std::string_view shortest(buffer.data(),
                                  std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr);
  const std::string_view mantissa = shortest.substr(0, shortest.find('e'));
  put(mantissa);
  if (mantissa.find('.') == std::string_view::npos) put('.');
  if (mantissa.size() == shortest.size()) return;
  put('E');
  put(shortest.substr(mantissa.size() + 1));
}

void Fragment::put(Fixed number) {
  const std::uint64_t one = kPowersOfTen[number.decimals];
  const double units = std::abs(number.value) * static_cast<double>(one);
  // Beyond this, a double has no digits to spare.
  if (!(units < 0x1p53)) return put(number.value);
  const auto rounded = static_cast<std::uint64_t>(std::llrint(units));
  if (rounded > 0 && number.value < 0) put('-');
  char* point = write_integer(room(2 * kRoomForNumber), rounded / one);
  *point = '.';
  end_ = write_decimals(point + 1, rounded % one * kPowersOfTen[16 - number.decimals]);
}

}  // namespace ifckernel::exporters::step
