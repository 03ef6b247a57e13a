#include "platform/draft_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cstdio>

#include "platform/posix/system.hpp"

namespace ifckernel::platform {
namespace {

// A very large file would else come to lie in memory as a whole, and take twice as long for finding that memory.
constexpr std::uint64_t kMostCached = std::uint64_t{1} << 28U;
constexpr std::uint64_t kWrittenBehindTogether = std::uint64_t{1} << 25U;

}  // namespace

struct DraftFile::Native {
  Descriptor file;
  std::filesystem::path name;  ///< Empty while it has none.
  std::uint64_t size = 0;
  std::uint64_t next_write_behind = kMostCached;
};

DraftFile::DraftFile(const std::filesystem::path& target) : target_(target), native_(std::make_unique<Native>()) {
  constexpr mode_t kDefaultMode = 0666;
  std::error_code ignored;
  if (std::filesystem::is_symlink(target, ignored) && std::filesystem::exists(target, ignored))
    target_ = std::filesystem::canonical(target, ignored);
  struct stat existing {};
  const bool exists = stat(target_.c_str(), &existing) == 0;
  if (exists && !S_ISREG(existing.st_mode)) fail("it is there, and is not a file");

  Descriptor& file = native_->file;
  std::filesystem::path& name = native_->name;
  file = open_nameless(target_.parent_path(), kDefaultMode);
  if (!file) {
    name = make_name();
    file = Descriptor(open(name.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, kDefaultMode));
  }
  if (!file) fail(last_error());
  if (exists) fchmod(file.get(), existing.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
}

DraftFile::~DraftFile() {
  if (!native_->name.empty()) unlink(native_->name.c_str());
}

void DraftFile::append(std::string_view bytes) {
  const auto write_some = [&](const char* data, std::size_t size) { return write(native_->file.get(), data, size); };
  if (!write_all(bytes, write_some)) fail(last_error());
  native_->size += bytes.size();
  if (native_->size < native_->next_write_behind) return;
  write_behind(native_->file);
  native_->next_write_behind = native_->size + kWrittenBehindTogether;
}

void DraftFile::replace_target() {
  Descriptor& file = native_->file;
  std::filesystem::path& name = native_->name;
  if (name.empty()) {
    const std::filesystem::path given = make_name();
    if (!give_name(file, given)) fail(last_error());
    name = given;
  }
  if (close(file.release()) != 0 || std::rename(name.c_str(), target_.c_str()) != 0) fail(last_error());
  name.clear();
}

}  // namespace ifckernel::platform
