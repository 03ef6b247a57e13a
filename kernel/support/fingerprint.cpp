#include "kernel/support/fingerprint.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace ifckernel::kernel {
namespace {

/// Longer ranges are hashed where they lie rather than copied.
constexpr std::size_t kLongRange = 256;

Fingerprint hash(const void* data, std::size_t size) {
  const XXH128_hash_t value = XXH3_128bits(data, size);
  return {value.low64, value.high64};
}

}  // namespace

void Hasher::add_bytes(const void* data, std::size_t size) {
  if (size > kLongRange) {
    add(hash(data, size));
  } else if (size > 0) {
    if (pending_.empty()) pending_.reserve(2 * kLongRange);
    pending_.append(static_cast<const char*>(data), size);
  }
}

Fingerprint Hasher::finish() const { return hash(pending_.data(), pending_.size()); }

}  // namespace ifckernel::kernel
