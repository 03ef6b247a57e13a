#pragma once

#include <cstdint>
#include <functional>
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
  Fragment() { text_.reserve(kUsualSize); }

  /// Adds an instance. Each % in the pattern stands for the next value; a vector becomes a list.
  template <class... Values>
  Ref add(std::string_view pattern, const Values&... values) {
    const Ref self{size_++};
    put(self);
    text_ += '=';
    (put_next(pattern, values), ...);
    text_.append(pattern).append(";\n");
    if (text_.size() >= kBlockSize) end_block();
    return self;
  }

  [[nodiscard]] std::uint32_t size() const { return size_; }

  /// Hands the text to `take` block by block, with the instances numbered from `first`.
  void write(Id first, const std::function<void(std::string_view)>& take) const;

 private:
  static constexpr std::size_t kItemsPerLine = 12;

  static constexpr std::size_t kUsualSize = 2048;
  static constexpr std::size_t kBlockSize = 1U << 20U;

  void end_block();

  template <class Value>
  void put_next(std::string_view& pattern, const Value& value) {
    const std::size_t mark = pattern.find('%');
    text_ += pattern.substr(0, mark);
    pattern.remove_prefix(mark + 1);
    put(value);
  }

  template <class Value>
  void put(const std::vector<Value>& list) {
    text_ += '(';
    for (std::size_t i = 0; i < list.size(); ++i) {
      if (i > 0) text_ += i % kItemsPerLine == 0 ? ",\n" : ",";
      put(list[i]);
    }
    text_ += ')';
  }

  void put(Ref ref);
  void put(Id id);
  void put(bool value);
  void put(int value);
  void put(double value);
  void put(Fixed number);
  void put(Text text);
  void put(const char* keyword);

  // In place of each missing number, the text has a mark and the bytes of a Ref. It is kept in blocks, so that a large
  // one is never copied whole.
  std::vector<std::string> blocks_;
  std::string text_;  ///< The last block.
  std::uint32_t size_ = 0;
};

constexpr Id operator+(Id first, Ref ref) {
  return Id{static_cast<std::uint64_t>(first) + static_cast<std::uint32_t>(ref)};
}

/// A string literal of ISO 10303-21, in printable ASCII. Bytes that are not UTF-8 become U+FFFD.
std::string quoted(std::string_view utf8);

}  // namespace ifckernel::exporters::step
