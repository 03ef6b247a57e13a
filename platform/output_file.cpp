#include "platform/output_file.hpp"

#include <fmt/core.h>

#include <system_error>

#include "ifckernel/diagnostic.hpp"
#include "platform/paths.hpp"

namespace ifckernel::platform {
namespace {

constexpr std::size_t kBufferSize = std::size_t{1} << 18U;

}  // namespace

void OutputFile::append(std::string_view bytes) {
  if (draft_) {
    if (buffer_.size() + bytes.size() > kBufferSize) flush();
    if (bytes.size() >= kBufferSize) return draft_->append(bytes);
    buffer_.reserve(kBufferSize);
  }
  buffer_.append(bytes);
}

void OutputFile::commit() {
  flush();
  draft_.value().replace_target();
}

void OutputFile::flush() {
  draft_.value().append(buffer_);
  buffer_.clear();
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
    throw Error(codes::kCannotWrite, fmt::format("Cannot make the folder {}: {}.", to_text(folder), error.message()));
}

}  // namespace ifckernel::platform
