#include "converters/appearance/texture.hpp"

#include <stb_image.h>
#include <stb_image_write.h>

#include <algorithm>
#include <limits>

#include "converters/caches.hpp"
#include "converters/source_model.hpp"
#include "platform/paths.hpp"
#include "schema/text.hpp"

namespace ifckernel::converters {
namespace {

constexpr std::size_t kMostBytes = std::numeric_limits<int>::max() / 2;  // stb counts in int.

struct Raster {
  int width = 0;
  int height = 0;
  int components = 0;
};

Texture encode_png(Entity texture, const Raster& raster, const void* top_row_first) {
  Texture png{.mime_type = "image/png"};
  const auto append = [](void* bytes, void* data, int size) {
    static_cast<std::string*>(bytes)->append(static_cast<const char*>(data), size);
  };
  if (stbi_write_png_to_func(append, &png.bytes, raster.width, raster.height, raster.components, top_row_first, 0) ==
      0) {
    fail(codes::kTextureUnavailable, texture, "The image cannot be encoded.");
  }
  return png;
}

/// PNG and JPEG are passed on as they are; the specification's other two formats become PNG.
Texture from_image_file(const Reader& reader, Entity texture, std::string_view file) {
  const bool is_png = file.starts_with("\x89PNG");
  const bool is_jpeg = file.starts_with("\xFF\xD8");
  const auto* data = reinterpret_cast<const stbi_uc*>(file.data());
  const int size = static_cast<int>(std::min(file.size(), kMostBytes));
  Raster raster;
  if (!(is_png || is_jpeg || file.starts_with("BM") || file.starts_with("GIF8")) ||
      stbi_info_from_memory(data, size, &raster.width, &raster.height, &raster.components) == 0) {
    fail(codes::kTextureUnavailable, texture, "The image is damaged, or neither PNG, JPEG, BMP nor GIF.");
  }
  kernel::enforce_limit("image_pixels", reader.limits().image_pixels, std::abs(1.0 * raster.width * raster.height),
                        texture.id());
  if (is_png || is_jpeg) return {is_png ? "image/png" : "image/jpeg", std::string(file)};
  const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> pixels(
      stbi_load_from_memory(data, size, &raster.width, &raster.height, nullptr, raster.components), stbi_image_free);
  if (!pixels) fail(codes::kTextureUnavailable, texture, "The image is damaged.");
  return encode_png(texture, raster, pixels.get());
}

/// Decodes the percent escapes of a URL, and makes backslashes slashes.
std::string path_of(std::string_view reference) {
  std::string path;
  for (std::size_t i = 0; i < reference.size(); ++i) {
    const auto escaped =
        reference[i] == '%' && i + 2 < reference.size() ? schema::parse_hex(reference.substr(i + 1, 2)) : std::nullopt;
    if (escaped) {
      path += static_cast<char>(*escaped);
      i += 2;
    } else {
      path += reference[i] == '\\' ? '/' : reference[i];
    }
  }
  return path;
}

Texture read_image_texture(const Reader& reader, Entity texture) {
  const std::string path = path_of(texture[Attr::URLReference].text() + texture[Attr::UrlReference].text());
  if (path.find("://") != std::string::npos)
    fail(codes::kTextureUnavailable, texture, "The image is a URL, which is never fetched.");
  const std::optional<schema::Bytes> file = reader.model().file.source().companion(platform::to_path(path));
  reader.model().caches->texture_files.insert(path, file.has_value());
  if (!file) fail(codes::kTextureUnavailable, texture, "The image is not inside the model's folder or archive.");
  return from_image_file(reader, texture, file->view);
}

Texture read_pixel_texture(const Reader& reader, Entity texture) {
  const std::int64_t width = texture[Attr::Width].integer();
  const std::int64_t height = texture[Attr::Height].integer();
  const std::int64_t components = texture[Attr::ColourComponents].integer();
  if (width < 1 || height < 1 || components < 1 || components > 4)
    fail(codes::kInvalidValue, texture, "The image's size is not valid.");
  const std::uint64_t limit = std::min<std::uint64_t>(reader.limits().image_pixels, kMostBytes / components);
  kernel::enforce_limit("image_pixels", limit, 1.0 * width * height, texture.id());

  std::string pixels;
  for (const Value& pixel : texture[Attr::Pixel]) pixels += pixel.bytes();
  const std::int64_t row = width * components;
  if (std::ssize(pixels) != row * height)
    fail(codes::kInvalidValue, texture[Attr::Pixel], "does not fit the image's size");
  // The file starts with the bottom row.
  for (std::int64_t y = 0; y < height / 2; ++y) {
    std::swap_ranges(&pixels[y * row], &pixels[y * row] + row, &pixels[(height - 1 - y) * row]);
  }
  return encode_png(texture, {static_cast<int>(width), static_cast<int>(height), static_cast<int>(components)},
                    pixels.data());
}

/// Only an image that can be transparent is decoded.
Texture::Alpha alpha_of(const Texture& image) {
  using Alpha = Texture::Alpha;
  const auto* data = reinterpret_cast<const stbi_uc*>(image.bytes.data());
  const int size = static_cast<int>(std::min(image.bytes.size(), kMostBytes));
  Raster raster;
  if (image.mime_type != "image/png" ||
      stbi_info_from_memory(data, size, &raster.width, &raster.height, &raster.components) == 0)
    return Alpha::opaque;
  if (raster.components % 2 != 0 && image.bytes.find("tRNS") == std::string::npos) return Alpha::opaque;
  const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> grey_and_alpha(
      stbi_load_from_memory(data, size, &raster.width, &raster.height, nullptr, 2), stbi_image_free);
  Alpha result = Alpha::opaque;
  for (std::size_t pixel = 0; grey_and_alpha && pixel < static_cast<std::size_t>(raster.width) * raster.height;
       ++pixel) {
    const stbi_uc alpha = grey_and_alpha.get()[2 * pixel + 1];
    if (alpha == std::numeric_limits<stbi_uc>::max()) continue;
    if (alpha != 0) return Alpha::blended;
    result = Alpha::cutout;
  }
  return result;
}

Texture read_image(const Reader& reader, Entity texture) {
  if (texture.is(Type::IfcPixelTexture)) return read_pixel_texture(reader, texture);
  if (texture.is(Type::IfcBlobTexture)) return from_image_file(reader, texture, texture[Attr::RasterCode].bytes());
  return read_image_texture(reader, texture);
}

std::shared_ptr<const Texture> read_any_texture(Reader& reader, Entity texture) {
  std::shared_ptr<const Texture> result;
  const auto read = [&] {
    Texture image = read_image(reader, texture);
    image.alpha = alpha_of(image);
    image.repeat_u = texture[Attr::RepeatS].boolean_or(true);
    image.repeat_v = texture[Attr::RepeatT].boolean_or(true);
    result = std::make_shared<const Texture>(std::move(image));
  };
  reader.attempt(texture, read, Severity::warning);
  return result;
}

}  // namespace

std::shared_ptr<const Texture> read_texture(Reader& reader, Entity texture) {
  return *reader.model().caches->textures.get(reader, texture, true, read_any_texture);
}

}  // namespace ifckernel::converters
