#pragma once

#include <fmt/core.h>

#include <cstdint>

#include "converters/reader.hpp"

namespace ifckernel::converters {

/// Turns the file's index into a list of `size` entries, which counts from 1, into one that counts from 0.
inline std::uint32_t read_index(const Value& value, std::size_t size) {
  const std::int64_t index = value.integer();
  if (index < 1 || static_cast<std::uint64_t>(index) > size) {
    fail(codes::kIndexOutOfRange, value, fmt::format("has the index {}, outside 1 to {}", index, size));
  }
  return static_cast<std::uint32_t>(index - 1);
}

}  // namespace ifckernel::converters
