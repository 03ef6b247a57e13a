#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "platform/draft_file.hpp"

namespace ifckernel::platform {

/// A file that appears whole or not at all: it is written beside its target, and takes its place on commit.
/// Every call throws Error if the system refuses.
class OutputFile {
 public:
  explicit OutputFile(const std::filesystem::path& target) : draft_(std::in_place, target) {}

  /// One that stays in memory, and ends with `take_bytes` instead of `commit`.
  OutputFile() = default;

  /// Buffered.
  void append(std::string_view bytes);

  void commit();
  std::string take_bytes() { return std::move(buffer_); }

  /// Empty if it stays in memory.
  [[nodiscard]] std::filesystem::path target() const { return draft_ ? draft_->target() : std::filesystem::path(); }

 private:
  void flush();

  std::optional<DraftFile> draft_;
  std::string buffer_;
};

/// Writes a small file in one go.
void write_whole(const std::filesystem::path& target, std::string_view bytes);

/// Makes a folder and those above it, unless they are there. Throws Error if it cannot.
void make_folders(const std::filesystem::path& folder);

}  // namespace ifckernel::platform
