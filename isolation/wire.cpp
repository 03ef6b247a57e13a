#include "isolation/wire.hpp"

#include <cstring>
#include <utility>

#include "ifckernel/diagnostic.hpp"

namespace ifckernel::isolation {
namespace {

[[noreturn]] void fail() { throw Error(codes::kWorkerFailed, "A message between the processes is damaged."); }

}  // namespace

std::pair<std::uint64_t, bool> SharedObjects::number_of(const std::shared_ptr<const void>& object) {
  Sent& sent = sent_[object.get()];
  if (!sent.object.expired()) return {sent.number, false};
  if (sent.number != 0) released_.push_back(sent.number);  // Another object had this address.
  sent = {object, ++last_number_};
  return {sent.number, true};
}

std::vector<std::uint64_t> SharedObjects::take_released() {
  if (sent_.size() >= next_sweep_) {
    std::erase_if(sent_, [&](const auto& entry) {
      const bool is_gone = entry.second.object.expired();
      if (is_gone) released_.push_back(entry.second.number);
      return is_gone;
    });
    next_sweep_ = 2 * sent_.size();
  }
  return std::exchange(released_, {});
}

void Wire::raw(void* data, std::size_t size) {
  if (size == 0) return;
  if (is_reading_) {
    std::memcpy(data, take(size).data(), size);
  } else {
    written_.append(static_cast<const char*>(data), size);
  }
}

void Wire::view(std::string_view& text) {
  const std::size_t size = count(text.size());
  if (is_reading_) {
    text = take(size);
  } else {
    written_ += text;
  }
}

std::size_t Wire::count(std::size_t given) {
  raw(&given, sizeof given);
  // Each item takes a byte at least.
  if (is_reading_ && given > unread_.size()) fail();
  return given;
}

std::string_view Wire::take(std::size_t size) {
  if (size > unread_.size()) fail();
  return std::exchange(unread_, unread_.substr(size)).substr(0, size);
}

void transfer(Wire& wire, std::string& text) {
  std::string_view view = text;
  wire.view(view);
  if (wire.is_reading()) text = view;
}

void transfer(Wire& wire, std::filesystem::path& path) {
  std::filesystem::path::string_type native = path.native();
  native.resize(wire.count(native.size()));
  wire.raw(native.data(), native.size() * sizeof(native[0]));
  if (wire.is_reading()) path = std::move(native);
}

}  // namespace ifckernel::isolation
