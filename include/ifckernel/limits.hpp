#pragma once

#include <cstdint>

namespace ifckernel {

/// Bounds, far above real use, that keep a hostile or broken file from using up time and memory.
/// What exceeds one is refused with the code "limit-exceeded" and a message that names the limit.
struct Limits {
  std::uint64_t list_nesting = 64;           ///< Lists within lists, in one attribute.
  std::uint64_t reference_depth = 256;       ///< Items, curves or profiles within one another.
  std::uint64_t instances = 1'000'000;       ///< Items of one element, multiplied out through mapped items.
  std::uint64_t triangles = 10'000'000;      ///< Triangles of one element.
  std::uint64_t spline_degree = 25;          ///< Degree of a B-spline.
  std::uint64_t spline_points = 1'000'000;   ///< Control points of a B-spline.
  std::uint64_t archive_expansion = 500;     ///< Unpacked size over packed size.
  std::uint64_t image_pixels = 1ULL << 28U;  ///< Pixels of one texture.
};

}  // namespace ifckernel
