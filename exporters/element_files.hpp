#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "ifckernel/element.hpp"

namespace ifckernel::exporters {

/// Names a file for each element and output.
class ElementFiles {
 public:
  /// Makes the outputs' folders. Throws Error if it cannot.
  ElementFiles(std::span<const Element> elements, std::vector<std::filesystem::path> outputs);

  [[nodiscard]] std::vector<std::filesystem::path> of(const Element& element) const;

  /// The folder that takes an output's place.
  static std::filesystem::path folder_of(const std::filesystem::path& output) {
    return output.parent_path() / output.stem();
  }

 private:
  std::vector<std::filesystem::path> outputs_;
  std::unordered_map<const detail::ElementSource*, std::string> stems_;
};

}  // namespace ifckernel::exporters
