#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace ifckernel::platform {

// All text is UTF-8. A path's own conversions use the host's code page on Windows, and throw if that lacks a letter, so
// paths and texts are turned into each other only here. Elsewhere, any bytes pass unchanged.

std::string to_text(const std::filesystem::path& path);

/// With `/` between its parts on every system, for a name that is stored.
std::string to_generic_text(const std::filesystem::path& path);

std::filesystem::path to_path(std::string_view text);

/// Absolute, and where all links on the way lead; empty if there is no such file or folder.
std::filesystem::path resolved(const std::filesystem::path& path);

/// Equal for two paths that differ only in the case of their letters, where file systems usually ignore that.
std::filesystem::path comparable(const std::filesystem::path& path);

struct CloseStream {
  void operator()(std::FILE* stream) const { std::fclose(stream); }
};
using Stream = std::unique_ptr<std::FILE, CloseStream>;

// A stream of bytes that no child inherits; null if it cannot be opened, and errno tells why.
Stream open_to_read(const std::filesystem::path& path);
Stream open_to_append(const std::filesystem::path& path);

}  // namespace ifckernel::platform
