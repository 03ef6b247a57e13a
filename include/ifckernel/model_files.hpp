#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "ifckernel/api.hpp"

namespace ifckernel {

/// One of the files of a job over many.
struct ModelFile {
  std::filesystem::path path;
  std::string name;  ///< Its path below the folder in which it was found, or else its file name.
};

/// The given files, and those anywhere below the given folders that end in .ifc, .ifczip or .ifc.gz and are not
/// hidden; sorted by name. Throws Error if an input is missing, if there is no file, or if two have one name.
IFCKERNEL_API std::vector<ModelFile> find_models(const std::vector<std::filesystem::path>& inputs);

}  // namespace ifckernel
