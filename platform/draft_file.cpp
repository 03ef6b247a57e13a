#include "platform/draft_file.hpp"

#include <fmt/core.h>

#include <atomic>

#include "ifckernel/diagnostic.hpp"
#include "platform/paths.hpp"
#include "platform/this_process.hpp"

namespace ifckernel::platform {

std::filesystem::path DraftFile::make_name() const {
  static std::atomic<unsigned> count{0};
  return target_.parent_path() / to_path(fmt::format(".ifckernel-{}-{}.part", this_process(), count++));
}

void DraftFile::fail(std::string_view reason) const {
  throw Error(codes::kCannotWrite, fmt::format("Cannot write {}: {}.", to_text(target_), reason));
}

}  // namespace ifckernel::platform
