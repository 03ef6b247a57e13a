#pragma once

#include <array>
#include <memory>

#include "ifckernel/mesh.hpp"
#include "kernel/math/vec2.hpp"

namespace ifckernel::exporters {

/// A texture's pixels. One that cannot be decoded is white.
class TextureImage {
 public:
  explicit TextureImage(const Texture& texture);

  /// Red, green, blue and opacity of the nearest pixel, from 0 to 1.
  [[nodiscard]] std::array<float, 4> at(const Vec2& coordinates) const;

 private:
  int width_ = 0;
  int height_ = 0;
  bool repeat_u_;
  bool repeat_v_;
  std::unique_ptr<unsigned char, void (*)(void*)> pixels_;  ///< The top row first.
};

}  // namespace ifckernel::exporters
