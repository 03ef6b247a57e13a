#include "platform/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <system_error>
#include <utility>

#include "ifckernel/diagnostic.hpp"

namespace ifckernel::platform {
namespace {

constexpr std::size_t kBufferSize = std::size_t{1} << 18U;
constexpr mode_t kDefaultMode = 0666;

std::filesystem::path temporary_beside(const std::filesystem::path& target) {
  static std::atomic<unsigned> count{0};
  return target.parent_path() / fmt::format(".ifckernel-{}-{}.part", getpid(), count++);
}

/// A file without a name vanishes by itself if the process is killed. It gets one through /proc.
int open_nameless([[maybe_unused]] const std::filesystem::path& target) {
#ifdef O_TMPFILE
  if (access("/proc/self/fd", X_OK) == 0) {
    return open((target.parent_path() / ".").c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, kDefaultMode);
  }
#endif
  return -1;
}

}  // namespace

OutputFile::OutputFile(std::filesystem::path target) : target_(std::move(target)) {
  // A link stays a link, and a device or folder is never replaced by a file.
  std::error_code ignored;
  if (std::filesystem::is_symlink(target_, ignored) && std::filesystem::exists(target_, ignored)) {
    target_ = std::filesystem::canonical(target_, ignored);
  }
  struct stat existing {};
  const bool exists = stat(target_.c_str(), &existing) == 0;
  if (exists && !S_ISREG(existing.st_mode)) {
    throw Error(codes::kCannotWrite, fmt::format("Cannot write {}: it is there, and is not a file.", target_.string()));
  }
  descriptor_ = open_nameless(target_);
  if (descriptor_ < 0) {
    temporary_ = temporary_beside(target_);
    descriptor_ = open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, kDefaultMode);
  }
  if (descriptor_ < 0) fail();
  if (exists) fchmod(descriptor_, existing.st_mode & ACCESSPERMS);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::append(std::string_view bytes) {
  if (descriptor_ < 0) {
    buffer_.append(bytes);
    return;
  }
  if (buffer_.size() + bytes.size() > kBufferSize) flush();
  if (bytes.size() < kBufferSize) {
    buffer_.reserve(kBufferSize);
    buffer_.append(bytes);
    return;
  }
  write_at(flushed_, bytes);
  flushed_ += bytes.size();
}

void OutputFile::commit() {
  flush();
  if (temporary_.empty()) {
    const std::filesystem::path name = temporary_beside(target_);
    const std::string self = fmt::format("/proc/self/fd/{}", descriptor_);
    if (linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) != 0) fail();
    temporary_ = name;
  }
  if (close(std::exchange(descriptor_, -1)) != 0 || rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
}

void OutputFile::flush() {
  write_at(flushed_, buffer_);
  flushed_ += buffer_.size();
  buffer_.clear();
}

void OutputFile::write_at(std::uint64_t offset, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) fail();
    bytes.remove_prefix(static_cast<std::size_t>(written));
    offset += static_cast<std::uint64_t>(written);
  }
}

void OutputFile::fail() const {
  const std::string reason = std::generic_category().message(errno);
  throw Error(codes::kCannotWrite, fmt::format("Cannot write {}: {}.", target_.string(), reason));
}

void write_whole(const std::filesystem::path& target, std::string_view bytes) {
  OutputFile file(target);
  file.append(bytes);
  file.commit();
}

void make_folders(const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error)
    throw Error(codes::kCannotWrite, fmt::format("Cannot make the folder {}: {}.", folder.string(), error.message()));
}

}  // namespace ifckernel::platform
