#pragma once

#include <span>
#include <string>
#include <string_view>

namespace ifckernel::exporters {

struct ZipEntry {
  std::string name;
  std::string_view content;
};

/// The bytes of a ZIP archive, which depend on the entries alone. Throws Error if it cannot be made.
std::string zip_archive(std::span<const ZipEntry> entries);

}  // namespace ifckernel::exporters
