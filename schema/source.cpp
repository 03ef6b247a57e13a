#include "schema/source.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "ifckernel/diagnostic.hpp"
#include "schema/archive.hpp"
#include "schema/text.hpp"

namespace ifckernel::schema {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_with_errno() {
  throw Error(codes::kUnreadableInput, "the file cannot be read: " + std::generic_category().message(errno));
}

Bytes owned(std::string content) {
  auto owner = std::make_shared<const std::string>(std::move(content));
  return {*owner, owner};
}

class InputFile {
 public:
  explicit InputFile(const fs::path& path) : descriptor_(::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) fail_with_errno();
  }
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile() { ::close(descriptor_); }

  [[nodiscard]] Bytes content() const {
    struct stat status {};
    if (::fstat(descriptor_, &status) != 0) fail_with_errno();
    const auto size = static_cast<std::size_t>(status.st_size);
    void* start = S_ISREG(status.st_mode) ? ::mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor_, 0) : MAP_FAILED;
    if (start == MAP_FAILED) return owned(read_to_end());
    return {{static_cast<const char*>(start), size}, {start, [size](void* mapping) { ::munmap(mapping, size); }}};
  }

 private:
  /// For pipes, and file systems that cannot map.
  [[nodiscard]] std::string read_to_end() const {
    std::string content;
    std::string block(std::size_t{1} << 16U, '\0');
    while (const ssize_t size = ::read(descriptor_, block.data(), block.size())) {
      if (size < 0 && errno != EINTR) fail_with_errno();
      if (size > 0) content.append(block, 0, size);
    }
    return content;
  }

  int descriptor_;
};

}  // namespace

Source::Source(Bytes content, fs::path folder, const Limits& limits)
    : text_(std::move(content)), folder_(std::move(folder)), expansion_(limits.archive_expansion) {
  if (archive::is_gzip(text())) {
    text_ = owned(archive::gunzip(text(), expansion_));
  } else if (archive::is_zip(text())) {
    zip_ = text_;
    const std::string name = archive::model_name(zip_.view);
    folder_ = fs::path(name).parent_path();
    text_ = owned(archive::unzip(zip_.view, name, expansion_).value_or(""));
  }
  if (auto narrow = from_wide_encoding(text())) text_ = owned(std::move(*narrow));
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  while (text().starts_with(kByteOrderMark)) text_.view.remove_prefix(kByteOrderMark.size());
}

Source Source::open(const fs::path& path, const Limits& limits) {
  Bytes content = InputFile(path).content();
  std::error_code error;
  const bool on_disk = fs::is_regular_file(path, error);
  return {std::move(content), on_disk ? fs::canonical(fs::absolute(path, error).parent_path(), error) : "", limits};
}

Source Source::from_memory(std::string content, const Limits& limits) {
  return {owned(std::move(content)), {}, limits};
}

std::optional<Bytes> Source::companion(const fs::path& name) const {
  if (name.has_root_path()) return std::nullopt;
  if (zip_.owner) {
    auto content = archive::unzip(zip_.view, (folder_ / name).lexically_normal().generic_string(), expansion_);
    return content ? std::optional(owned(std::move(*content))) : std::nullopt;
  }
  if (folder_.empty()) return std::nullopt;
  std::error_code error;
  const fs::path target = fs::canonical(folder_ / name, error);
  const bool inside = std::ranges::mismatch(folder_, target).in1 == folder_.end();
  if (!inside || !fs::is_regular_file(target, error)) return std::nullopt;
  return InputFile(target).content();
}

}  // namespace ifckernel::schema
