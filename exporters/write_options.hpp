#pragma once

#include <filesystem>
#include <vector>

#include "ifckernel/write.hpp"

namespace ifckernel::exporters {

/// Throws Error if an option is out of range, or is meant for none of these outputs.
void validate(const WriteOptions& options, const std::vector<std::filesystem::path>& paths);

}  // namespace ifckernel::exporters
