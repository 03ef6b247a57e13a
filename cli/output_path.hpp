#pragma once

#include <filesystem>
#include <initializer_list>
#include <string_view>
#include <vector>

#include "ifckernel/model_files.hpp"

namespace ifckernel::cli {

/// In any case, and with its dot.
bool has_extension(const std::filesystem::path& path, std::string_view extension);

/// Under whatever names, and whether or not it exists yet.
bool is_same_file(const std::filesystem::path& a, const std::filesystem::path& b);

/// Checked before the work, so that a slip of the pen costs neither a run nor an input. An empty path passes.
/// Throws Error unless the path has one of the extensions, lies in a folder and is none of the inputs.
void check_output_path(const std::filesystem::path& path, std::initializer_list<std::string_view> extensions,
                       const std::vector<ModelFile>& inputs);

}  // namespace ifckernel::cli
