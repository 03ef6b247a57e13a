#include "platform/mapped_file.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "ifckernel/diagnostic.hpp"

namespace ifckernel::platform {
namespace {

[[noreturn]] void fail_with_errno() {
  throw Error(codes::kUnreadableInput, "the file cannot be read: " + std::generic_category().message(errno));
}

class InputFile {
 public:
  explicit InputFile(const std::filesystem::path& path) : descriptor_(::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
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

Bytes owned(std::string content) {
  auto owner = std::make_shared<const std::string>(std::move(content));
  return {*owner, owner};
}

Bytes map_file(const std::filesystem::path& path) { return InputFile(path).content(); }

}  // namespace ifckernel::platform
