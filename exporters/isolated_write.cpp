#include "exporters/isolated_write.hpp"

#include "exporters/inputs.hpp"
#include "isolation/public_types.hpp"
#include "isolation/supervisor.hpp"
#include "model/model_origin.hpp"
#include "platform/paths.hpp"

namespace ifckernel::exporters {
namespace {

using Paths = std::vector<std::filesystem::path>;

/// There is a logger for each model. `names` are for errors.
Report order_writing(const std::vector<model::ModelOrigin>& origins, const Paths& names,
                     std::vector<const platform::HostLogger*> loggers, const Paths& paths, const WriteOptions& options,
                     std::string* memory) {
  const auto arguments = [&] { return isolation::pack(origins, names, paths, options, memory != nullptr); };
  Report report;
  std::string bytes;
  isolation::unpack(isolation::supervise({isolation::Job::write, std::move(loggers), arguments}, options.run), report,
                    bytes);
  if (memory != nullptr) *memory = std::move(bytes);
  return report;
}

}  // namespace

Report write_in_worker(std::span<const Model> models, const Paths& paths, const WriteOptions& options,
                       std::string* memory) {
  Paths names;
  for (const Model& model : models) names.push_back(model.path());
  return order_writing(model::origins_of(models), names, model::loggers_of(models), paths, options, memory);
}

Report write_in_worker(const std::vector<ModelInput>& inputs, const OpenOptions& opening, const Paths& paths,
                       const WriteOptions& options) {
  std::vector<model::ModelOrigin> origins;
  Paths names;
  for (const auto& [path, content] : inputs) {
    origins.push_back({content ? std::filesystem::path() : path, path, content, opening.limits, opening.threads});
    names.push_back(path);
  }
  const platform::HostLogger logger(opening.logging, platform::to_text(names.front()));
  return order_writing(origins, names, std::vector(inputs.size(), &logger), paths, options, nullptr);
}

std::string serve_write(isolation::Assignment& assignment) {
  std::vector<model::ModelOrigin> origins;
  Paths names;
  Paths paths;
  WriteOptions options;
  bool to_memory = false;
  isolation::unpack(assignment.request.arguments, origins, names, paths, options, to_memory);
  options.run = model::watched_run(assignment);
  // The process ends with this job, which frees them sooner than their destructors would.
  static const std::vector<Model> models =
      open_all(names, [&](std::size_t i) { return model::open_in_worker(origins[i], assignment.logging(i)); });
  std::string bytes;
  const Report report = to_memory ? write_to_memory(models.front(), bytes,
                                                    platform::to_text(paths.front().extension()).substr(1), options)
                                  : write_merged(models, paths, options);
  return isolation::pack(report, bytes);
}

}  // namespace ifckernel::exporters
