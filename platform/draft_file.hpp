#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace ifckernel::platform {

/// A file that is written beside its target, and vanishes unless it is put in the target's place. On Linux and
/// Windows it does so even if the process is killed. Every call throws Error if the system refuses.
class DraftFile {
 public:
  /// A link stays a link, and a device or folder is never replaced by a file.
  explicit DraftFile(const std::filesystem::path& target);
  DraftFile(const DraftFile&) = delete;
  DraftFile& operator=(const DraftFile&) = delete;
  ~DraftFile();

  void append(std::string_view bytes);
  void replace_target();

  /// Where a link has led.
  [[nodiscard]] const std::filesystem::path& target() const { return target_; }

 private:
  struct Native;

  /// A name beside the target that no other draft has.
  [[nodiscard]] std::filesystem::path make_name() const;
  [[noreturn]] void fail(std::string_view reason) const;

  std::filesystem::path target_;
  std::unique_ptr<Native> native_;
};

}  // namespace ifckernel::platform
