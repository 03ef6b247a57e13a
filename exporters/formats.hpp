#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "exporters/writer.hpp"

namespace ifckernel::exporters {

/// A format for geometry.
struct Format {
  std::string_view extension;
  LengthUnit default_unit;
  std::unique_ptr<Writer> (*make_writer)(const WriterSetup&);
};

/// Throws Error if the extension names none.
const Format& format_of(const std::filesystem::path& path);

/// In lower case, with its dot.
std::string extension_of(const std::filesystem::path& path);

/// Throws the Error for a path that has none of the `known` extensions.
[[noreturn]] void refuse_format(const std::filesystem::path& path, std::string_view known);

}  // namespace ifckernel::exporters
