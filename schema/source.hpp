#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "ifckernel/limits.hpp"
#include "platform/mapped_file.hpp"

namespace ifckernel::schema {

using platform::Bytes;

/// The text of a model, unpacked and in an ASCII-compatible encoding, and the files that came with it.
class Source {
 public:
  // Both throw Error if the input cannot be read or unpacked.
  static Source open(const std::filesystem::path& path, const Limits& limits);
  static Source from_memory(std::string content, const Limits& limits);
  /// Likewise. The content must last as long as its owner does.
  static Source from_view(Bytes content, const Limits& limits);

  [[nodiscard]] std::string_view text() const { return text_.view; }

  /// What another process can open to get the same: the absolute path of a file on disk, or else the given bytes.
  [[nodiscard]] const std::filesystem::path& location() const { return location_; }
  [[nodiscard]] std::string_view given() const { return given_.view; }

  /// Passes over a very large file call this now and then, so that it does not come to lie in memory as a whole.
  void release(std::string_view part_of_text) const;

  /// The same for all of it, at some of the steps of a pass that reads an instance or so at each.
  void release_now_and_then(std::size_t step) const;

  /// See broken_tokens.hpp. Earlier views of the text end with this.
  void mend_tokens();

  /// The content of a file in or below the model's folder, or in its archive. None if `name`, or a symbolic link on
  /// the way, leads anywhere else. Throws Error if the archive is damaged.
  [[nodiscard]] std::optional<Bytes> companion(const std::filesystem::path& name) const;

 private:
  Source(Bytes content, std::filesystem::path folder, const Limits& limits);

  Bytes text_;
  Bytes zip_;                     ///< Empty unless the model came in a zip archive.
  std::filesystem::path folder_;  ///< In the archive, or else on disk; empty for a model from memory or a pipe.
  std::uint64_t expansion_;
  std::filesystem::path location_;
  Bytes given_;
};

/// The folder in which a model's companions are looked for; empty if the model is no file on disk.
std::filesystem::path folder_of(const std::filesystem::path& model);

/// The file of that name in or below such a folder. None if the name, or a symbolic link on the way, leads elsewhere.
std::optional<std::filesystem::path> file_within(const std::filesystem::path& folder,
                                                 const std::filesystem::path& name);

}  // namespace ifckernel::schema
