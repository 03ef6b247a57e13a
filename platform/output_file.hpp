#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace ifckernel::platform {

/// A file that appears whole or not at all: it is written beside its target, and takes its place on commit.
/// Every call throws Error if the system refuses.
class OutputFile {
 public:
  explicit OutputFile(std::filesystem::path target);

  /// One that stays in memory, and ends with `take_bytes` instead of `commit`.
  OutputFile() = default;
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  /// Buffered.
  void append(std::string_view bytes);

  void commit();
  std::string take_bytes() { return std::move(buffer_); }

  [[nodiscard]] const std::filesystem::path& target() const { return target_; }

 private:
  void flush();
  void write_at(std::uint64_t offset, std::string_view bytes);
  [[noreturn]] void fail() const;

  std::filesystem::path target_;
  std::filesystem::path temporary_;  ///< Empty while the file has no name.
  int descriptor_ = -1;
  std::uint64_t flushed_ = 0;
  std::string buffer_;
};

/// Writes a small file in one go.
void write_whole(const std::filesystem::path& target, std::string_view bytes);

/// Makes a folder and those above it, unless they are there. Throws Error if it cannot.
void make_folders(const std::filesystem::path& folder);

}  // namespace ifckernel::platform
