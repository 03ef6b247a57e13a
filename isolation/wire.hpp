#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace ifckernel::isolation {

/// What several messages of one worker share, such as a mesh. Each object is sent once, and then called by a number.
/// Either process has one of these.
class SharedObjects {
 public:
  /// For the sender: the object's number, which is not 0, and whether it has yet to be sent.
  std::pair<std::uint64_t, bool> number_of(const std::shared_ptr<const void>& object);

  /// For the sender: now and then, the numbers of the objects that it has let go.
  std::vector<std::uint64_t> take_released();

  std::map<std::uint64_t, std::shared_ptr<const void>> received;

 private:
  struct Sent {
    std::weak_ptr<const void> object;
    std::uint64_t number = 0;
  };

  std::map<const void*, Sent> sent_;
  std::vector<std::uint64_t> released_;
  std::uint64_t last_number_ = 0;
  std::size_t next_sweep_ = 0;
};

/// Carries values between two processes of one build. A type's `transfer` both writes and reads it, so that the two
/// cannot disagree.
class Wire {
 public:
  /// For writing.
  explicit Wire(SharedObjects* shared = nullptr) : shared_(shared) {}
  /// For reading. A string_view that is read points into `bytes`. Throws Error if they end too soon.
  explicit Wire(std::string_view bytes, SharedObjects* shared = nullptr)
      : unread_(bytes), is_reading_(true), shared_(shared) {}

  template <class... Values>
  void operator()(Values&... values) {
    (transfer(*this, values), ...);
  }

  void raw(void* data, std::size_t size);
  void view(std::string_view& text);

  /// The size of a list: the given one for writing.
  std::size_t count(std::size_t given);

  [[nodiscard]] bool is_reading() const { return is_reading_; }
  [[nodiscard]] SharedObjects& shared() const { return *shared_; }
  std::string take_written() { return std::move(written_); }

 private:
  std::string_view take(std::size_t size);

  std::string written_;
  std::string_view unread_;
  bool is_reading_ = false;
  SharedObjects* shared_;
};

template <class... Values>
std::string pack(const Values&... values) {
  Wire wire;
  wire(const_cast<Values&>(values)...);  // Writing changes nothing.
  return wire.take_written();
}

template <class... Values>
void unpack(std::string_view bytes, Values&... values) {
  Wire wire(bytes);
  wire(values...);
}

/// Defines `transfer` for a struct from the names of all its members, so a member that is added fails to compile
/// until it is named here. A struct of plain values needs none, but one that holds a view does.
#define IFCKERNEL_TRANSFER(Struct, ...)             \
  inline void transfer(Wire& wire, Struct& whole) { \
    auto& [__VA_ARGS__] = whole;                    \
    wire(__VA_ARGS__);                              \
  }

template <class T>
  requires std::is_trivially_copyable_v<T>
void transfer(Wire& wire, T& value) {
  wire.raw(&value, sizeof value);
}

inline void transfer(Wire& wire, std::string_view& text) { wire.view(text); }
void transfer(Wire& wire, std::string& text);
void transfer(Wire& wire, std::filesystem::path& path);

template <class T>
void transfer(Wire& wire, std::optional<T>& value) {
  bool is_there = value.has_value();
  wire(is_there);
  if (is_there && !value) value.emplace();
  if (is_there) wire(*value);
}

template <class T>
void transfer(Wire& wire, std::vector<T>& list) {
  list.resize(wire.count(list.size()));
  if constexpr (std::is_trivially_copyable_v<T>) {
    wire.raw(list.data(), list.size() * sizeof(T));
  } else {
    for (T& item : list) wire(item);
  }
}

/// The wire must have SharedObjects.
template <class T>
void transfer(Wire& wire, std::shared_ptr<const T>& object) {
  auto [number, is_new] = object ? wire.shared().number_of(object) : std::pair<std::uint64_t, bool>();
  wire(number, is_new);
  if (!wire.is_reading()) {
    if (is_new) wire(const_cast<T&>(*object));
  } else if (is_new) {
    const auto read = std::make_shared<T>();
    wire(*read);
    wire.shared().received[number] = object = read;
  } else if (number != 0) {
    object = std::static_pointer_cast<const T>(wire.shared().received.at(number));
  }
}

}  // namespace ifckernel::isolation
