#include "cli/output_path.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "ifckernel/diagnostic.hpp"
#include "platform/paths.hpp"

namespace ifckernel::cli {

bool has_extension(const std::filesystem::path& path, std::string_view extension) {
  return std::ranges::equal(platform::to_text(path.extension()), extension, {},
                            [](unsigned char c) { return std::tolower(c); });
}

bool is_same_file(const std::filesystem::path& a, const std::filesystem::path& b) {
  std::error_code error;
  if (std::filesystem::equivalent(a, b, error)) return true;
  const auto resolved = [&](const std::filesystem::path& path) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path), error);
  };
  const std::filesystem::path first = resolved(a);
  return !error && first == resolved(b);
}

void check_output_path(const std::filesystem::path& path, std::initializer_list<std::string_view> extensions,
                       const std::vector<ModelFile>& inputs) {
  if (path.empty()) return;
  const auto message = [&](std::string_view reason) {
    return fmt::format("Cannot write {}: {}.", platform::to_text(path), reason);
  };
  if (std::ranges::none_of(extensions, [&](std::string_view extension) { return has_extension(path, extension); })) {
    throw Error(codes::kUnknownFormat, message(fmt::format("its name must end in {}", fmt::join(extensions, " or "))));
  }
  std::error_code ignored;
  if (!std::filesystem::is_directory(std::filesystem::absolute(path).parent_path(), ignored)) {
    throw Error(codes::kCannotWrite, message("its folder does not exist"));
  }
  for (const ModelFile& input : inputs) {
    if (std::filesystem::equivalent(path, input.path, ignored))
      throw Error(codes::kCannotWrite, message("it is an input"));
  }
}

}  // namespace ifckernel::cli
