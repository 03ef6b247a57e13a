#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "ifckernel/model.hpp"
#include "isolation/assignment.hpp"
#include "platform/host_logger.hpp"

namespace ifckernel::model {

/// All that a worker needs to open a model.
struct ModelOrigin {
  std::filesystem::path name;               ///< What Model::path is to give.
  std::filesystem::path location;           ///< What is read,
  std::optional<std::string_view> content;  ///< unless this is given.
  Limits limits;
  unsigned threads = 0;
  bool is_open_in_host = false;  ///< Opening it has then been logged already.
};

/// They point into the models.
std::vector<ModelOrigin> origins_of(std::span<const Model> models);
std::vector<const platform::HostLogger*> loggers_of(std::span<const Model> models);

/// Throws Error like Model::open.
Model open_in_worker(const ModelOrigin& origin, LogOptions logging);

/// What has a job's elements built under the supervisor's eyes.
RunOptions watched_run(isolation::Assignment& assignment);

}  // namespace ifckernel::model

namespace ifckernel::isolation {

IFCKERNEL_TRANSFER(model::ModelOrigin, name, location, content, limits, threads, is_open_in_host)

}  // namespace ifckernel::isolation
