#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "ifckernel/write.hpp"

namespace ifckernel::isolation {
class Assignment;
}

namespace ifckernel::exporters {

/// Has a worker write the models. With `memory`, the one output goes there.
Report write_in_worker(std::span<const Model> models, const std::vector<std::filesystem::path>& paths,
                       const WriteOptions& options, std::string* memory);

/// The same for models that are yet to be opened.
Report write_in_worker(const std::vector<ModelInput>& inputs, const OpenOptions& opening,
                       const std::vector<std::filesystem::path>& paths, const WriteOptions& options);

/// The worker's side of both.
std::string serve_write(isolation::Assignment& assignment);

}  // namespace ifckernel::exporters
