#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ifckernel/diagnostic.hpp"

namespace ifckernel::zip {

struct Entry {
  std::string name;
  std::string_view content;
};

struct Listing {
  std::string name;
  std::uint64_t size = 0;
};

/// Fills as much of a block as it can, and returns how much that is; 0 at the end.
using Read = std::function<std::size_t(std::span<char> block)>;

/// ZIP archives in memory. Every call throws Error if one is damaged, or cannot be made.
class Backend {
 public:
  virtual ~Backend() = default;

  [[nodiscard]] virtual std::vector<Listing> list(std::string_view archive) const = 0;

  /// If the archive has that file, calls `take` with the size that it claims and a way to read it.
  virtual void unpack(std::string_view archive, const std::string& name,
                      const std::function<void(std::uint64_t size, const Read&)>& take) const = 0;

  /// The bytes depend only on the entries: none has a date.
  [[nodiscard]] virtual std::string pack(std::span<const Entry> entries) const = 0;
};

/// Throws Error if its module cannot be loaded.
const Backend& backend();

[[noreturn]] inline void fail_to_unpack(std::string_view reason) {
  throw Error(codes::kDamagedArchive, "the archive cannot be unpacked: " + std::string(reason));
}

}  // namespace ifckernel::zip

/// The one symbol through which it is reached, whether it is linked or loaded.
extern "C"
#ifdef IFCKERNEL_ZIP_MODULE
    IFCKERNEL_API
#endif
    const ifckernel::zip::Backend*
    ifckernel_zip_backend();
