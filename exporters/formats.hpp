#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include <span>
#include "exporters/writer.hpp"
#include "platform/host_logger.hpp"

namespace ifckernel::exporters {

/// A format for geometry.
struct Format {
  enum class Content : std::uint8_t { triangles_alone, meshes, exact_shapes };  ///< The last two may have curves.

  std::string_view extension;
  LengthUnit default_unit;
  Content content;
  std::unique_ptr<Writer> (*make_writer)(const WriterSetup&);
  std::optional<UpAxis> default_up{};  ///< None if it is always z.
};

/// Throws Error if the extension names none, or an exact one in a build without Open CASCADE.
const Format& format_of(const std::filesystem::path& path);

/// What a writer of that format is made from. For an exact one, this loads Open CASCADE, and throws Error if it cannot.
WriterSetup setup_for(const Format& format, std::span<const Model> models, platform::OutputFile& file,
                      const WriteOptions& options, const platform::HostLogger& logger);

/// The files whose names follow from an output's: itself, and an OBJ file's materials.
std::vector<std::filesystem::path> files_of(const std::filesystem::path& output);

/// In lower case, with its dot.
std::string extension_of(const std::filesystem::path& path);

/// Throws the Error for a path that has none of the `known` extensions.
[[noreturn]] void refuse_format(const std::filesystem::path& path, std::string_view known);

}  // namespace ifckernel::exporters
