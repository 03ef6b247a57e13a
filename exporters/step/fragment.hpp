#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace ifckernel::exporters::step {

/// An instance's number in the file.
enum class Id : std::uint64_t {};

/// An instance's place in its fragment.
enum class Ref : std::uint32_t {};

/// A string for people, in UTF-8.
struct Text {
  std::string_view value;
};

/// A real number that is rounded to so many decimals, up to 15, so that rounding noise takes no space.
struct Fixed {
  double value = 0;
  int decimals = 0;
};

/// Instances in the syntax of ISO 10303-21 that get their numbers later, so they can be formatted in any order.
class Fragment {
 public:
  /// One that can be filled on another thread, and then be appended to a whole. It may refer to what that has already.
  static Fragment part() {
    Fragment result;
    result.size_ = kFirstOfPart;
    return result;
  }

  /// Returns what makes the part's references into the whole's.
  std::function<Ref(Ref)> append(Fragment part);

  /// Adds an instance. Each % in the pattern stands for the next value; a vector becomes a list.
  template <class... Values>
  Ref add(std::string_view pattern, const Values&... values) {
    const Ref self{size_++};
    put(self);
    put('=');
    (put_next(pattern, values), ...);
    put(pattern);
    put(';');
    put('\n');
    return self;
  }

  [[nodiscard]] std::uint32_t size() const { return size_; }

  /// Hands the text to `take` block by block, with the instances numbered from `first`.
  void write(Id first, const std::function<void(std::string_view)>& take) const;

  /// Forgets the text so far, once it is written. Its instances keep their places.
  void drop_text();

 private:
  using Length = std::uint32_t;

  static constexpr Length kToEndOfBlock = ~Length{0};
  static constexpr std::size_t kItemsPerLine = 12;
  static constexpr std::uint32_t kFirstOfPart = 1U << 31U;

  struct Block {
    std::unique_ptr<char[]> text;  // NOLINT(*-avoid-c-arrays): a vector would fill it with zeros.
    std::size_t size = 0;          ///< Once it is full.
    std::uint32_t part_start = 0;  ///< If it is from a part, the place of that one's first instance.
  };

  /// Returns where so many bytes can be written.
  char* room(std::size_t bytes) {
    if (bytes >= static_cast<std::size_t>(limit_ - end_)) add_block(bytes);
    return end_;
  }

  void add_block(std::size_t least);
  void end_block();
  void write(const Block& block, Id first, const std::function<void(std::string_view)>& take) const;

  static Ref in_whole(Ref ref, std::uint32_t part_start) {
    const auto place = static_cast<std::uint32_t>(ref);
    return place < kFirstOfPart ? ref : Ref{place - kFirstOfPart + part_start};
  }

  template <class Value>
  void put_next(std::string_view& pattern, const Value& value) {
    char* to = room(pattern.size());
    const char* from = pattern.data();
    while (*from != '%') *to++ = *from++;
    end_ = to;
    pattern.remove_prefix(from + 1 - pattern.data());
    put(value);
  }

  template <class Value>
  void put(const std::vector<Value>& list) {
    put('(');
    for (std::size_t i = 0; i < list.size(); ++i) {
      if (i > 0) put(',');
      if (i > 0 && i % kItemsPerLine == 0) put('\n');
      put(list[i]);
    }
    put(')');
  }

  void put(char character) {
    *room(1) = character;
    ++end_;
  }

  void put(std::string_view plain) { end_ = std::ranges::copy(plain, room(plain.size())).out; }

  void put(Ref ref) {
    char* to = room(sizeof ref + sizeof(Length));
    const auto length = static_cast<Length>(to - run_ - sizeof(Length));
    std::memcpy(run_, &length, sizeof length);
    std::memcpy(to, &ref, sizeof ref);
    begin_run(to + sizeof ref);
  }

  void begin_run(char* at) {
    std::memcpy(at, &kToEndOfBlock, sizeof(Length));
    run_ = at;
    end_ = at + sizeof(Length);
  }

  void put(Id id);
  void put(bool value);
  void put(int value);
  void put(double value);
  void put(Fixed number);
  void put(Text text);
  void put(const char* keyword);

  // The text is kept in blocks, so that it is never copied as it grows. A block has runs of plain text, each behind its
  // length, and between any two the bytes of a Ref.
  std::vector<Block> blocks_;
  char* run_ = nullptr;  ///< The length of the last.
  char* end_ = nullptr;  ///< Of the text in the last block; null if that is full.
  char* limit_ = nullptr;
  std::uint32_t size_ = 0;
};

constexpr Id operator+(Id first, Ref ref) {
  return Id{static_cast<std::uint64_t>(first) + static_cast<std::uint32_t>(ref)};
}

/// A string literal of ISO 10303-21, in printable ASCII. Bytes that are not UTF-8 become U+FFFD.
std::string quoted(std::string_view utf8);

}  // namespace ifckernel::exporters::step
