#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

namespace ifckernel::kernel {

/// A 128-bit hash of content: what has equal fingerprints is built once.
struct Fingerprint {
  std::uint64_t low = 0;
  std::uint64_t high = 0;

  friend bool operator==(const Fingerprint&, const Fingerprint&) = default;
};

struct FingerprintHash {
  std::size_t operator()(const Fingerprint& fingerprint) const noexcept { return fingerprint.low; }
};

/// Makes a fingerprint of values, which must have no padding.
class Hasher {
 public:
  template <class... T>
    requires(std::is_trivially_copyable_v<T> && ...)
  Hasher& add(const T&... values) {
    (add_bytes(&values, sizeof(T)), ...);
    return *this;
  }

  template <class T>
  Hasher& add_range(const T& range) {
    add(range.size());
    add_bytes(range.data(), range.size() * sizeof(*range.data()));
    return *this;
  }

  [[nodiscard]] Fingerprint finish() const;

 private:
  void add_bytes(const void* data, std::size_t size);

  std::string pending_;
};

}  // namespace ifckernel::kernel
