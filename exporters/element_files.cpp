#include "exporters/element_files.hpp"

#include "exporters/element_names.hpp"
#include "platform/output_file.hpp"
#include "platform/paths.hpp"

namespace ifckernel::exporters {

ElementFiles::ElementFiles(std::span<const Element> elements, std::vector<std::filesystem::path> outputs)
    : outputs_(std::move(outputs)) {
  ElementNames names;
  for (const Element& element : elements) stems_[&element.source()] = names.next_for(element);
  for (const std::filesystem::path& output : outputs_) platform::make_folders(folder_of(output));
}

std::vector<std::filesystem::path> ElementFiles::of(const Element& element) const {
  std::vector<std::filesystem::path> files;
  files.reserve(outputs_.size());
  for (const std::filesystem::path& output : outputs_) {
    files.push_back(folder_of(output) /
                    platform::to_path(stems_.at(&element.source()) + platform::to_text(output.extension())));
  }
  return files;
}

}  // namespace ifckernel::exporters
