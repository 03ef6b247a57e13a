#include "exporters/element_files.hpp"

#include <fmt/core.h>

#include "exporters/text.hpp"
#include "platform/output_file.hpp"

namespace ifckernel::exporters {
namespace {

/// '$' becomes the one other safe character that no GlobalId has, so that different ones stay different.
std::string safe_stem(const Element& element) {
  constexpr std::size_t kLongest = 100;
  std::string stem = fmt::format("{}-{}", element.type(), element.global_id()).substr(0, kLongest);
  for (char& c : stem) {
    const bool plain = (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '-';
    if (!plain) c = c == '$' ? '-' : '_';
  }
  return stem;
}

}  // namespace

ElementFiles::ElementFiles(std::span<const Element> elements, std::vector<std::filesystem::path> outputs)
    : outputs_(std::move(outputs)) {
  std::unordered_map<std::string, std::size_t> uses;
  for (const Element& element : elements) {
    const std::string stem = safe_stem(element);
    const std::size_t use = ++uses[lower_case(stem)];
    stems_[element.id()] = use == 1 ? stem : fmt::format("{}.{}", stem, use);
  }
  for (const std::filesystem::path& output : outputs_) platform::make_folders(folder_of(output));
}

std::vector<std::filesystem::path> ElementFiles::of(const Element& element) const {
  std::vector<std::filesystem::path> files;
  files.reserve(outputs_.size());
  for (const std::filesystem::path& output : outputs_) {
    files.push_back(folder_of(output) / (stems_.at(element.id()) + output.extension().string()));
  }
  return files;
}

}  // namespace ifckernel::exporters
