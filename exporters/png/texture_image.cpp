#include "exporters/png/texture_image.hpp"

#include <stb_image.h>

#include <algorithm>

namespace ifckernel::exporters {
namespace {

constexpr int kChannels = 4;

std::size_t pixel_along(double coordinate, bool repeats, int size) {
  const double fraction = repeats ? coordinate - std::floor(coordinate) : coordinate;
  return fraction > 0 ? static_cast<std::size_t>(std::min(fraction * size, size - 1.0)) : 0;
}

}  // namespace

TextureImage::TextureImage(const Texture& texture)
    : repeat_u_(texture.repeat_u),
      repeat_v_(texture.repeat_v),
      pixels_(stbi_load_from_memory(reinterpret_cast<const stbi_uc*>(texture.bytes.data()),
                                    static_cast<int>(texture.bytes.size()), &width_, &height_, nullptr, kChannels),
              stbi_image_free) {}

std::array<float, 4> TextureImage::at(const Vec2& coordinates) const {
  if (!pixels_) return {1, 1, 1, 1};
  const std::size_t row = height_ - 1 - pixel_along(coordinates.y, repeat_v_, height_);
  const unsigned char* pixel =
      pixels_.get() + kChannels * (row * width_ + pixel_along(coordinates.x, repeat_u_, width_));
  const auto intensity = [&](int channel) { return static_cast<float>(pixel[channel]) / 255; };
  return {intensity(0), intensity(1), intensity(2), intensity(3)};
}

}  // namespace ifckernel::exporters
