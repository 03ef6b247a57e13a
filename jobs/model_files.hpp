#pragma once

#include <string>

#include "ifckernel/model_files.hpp"

namespace ifckernel::jobs {

/// The file's name without its extension, which for .ifc.gz is both.
std::string stem_of(const ModelFile& file);

}  // namespace ifckernel::jobs
