#include "model/model_origin.hpp"

#include <atomic>
#include <memory>

#include "model/model_data.hpp"

namespace ifckernel::model {

std::vector<ModelOrigin> origins_of(std::span<const Model> models) {
  std::vector<ModelOrigin> origins;
  for (const Model& model : models) {
    const detail::ModelData& data = *model.data();
    const schema::Source& source = data.file.source();
    const auto content = source.location().empty() ? std::optional(source.given()) : std::nullopt;
    origins.push_back({data.path, source.location(), content, data.file.limits(), data.threads, true});
  }
  return origins;
}

std::vector<const platform::HostLogger*> loggers_of(std::span<const Model> models) {
  std::vector<const platform::HostLogger*> loggers;
  for (const Model& model : models) loggers.push_back(&model.data()->logger);
  return loggers;
}

Model open_in_worker(const ModelOrigin& origin, LogOptions logging) {
  const auto is_heard = std::make_shared<std::atomic<bool>>(!origin.is_open_in_host);
  logging.enabled = [is_heard](LogLevel /*level*/) { return is_heard->load(); };
  const platform::Stopwatch stopwatch;
  schema::Source source = origin.content ? schema::Source::from_view({*origin.content, nullptr}, origin.limits)
                                         : schema::Source::open(origin.location, origin.limits);
  const OpenOptions options{origin.limits, origin.threads, {}, std::move(logging)};
  Model model(std::make_shared<const detail::ModelData>(std::move(source), origin.name, options, stopwatch));
  *is_heard = true;
  return model;
}

RunOptions watched_run(isolation::Assignment& assignment) {
  const auto watch = [&assignment](const Element& element, const std::function<void()>& build) {
    const detail::ModelData& data = *element.source().model;
    assignment.watch(isolation::key_of(hash_value(data.path) + data.file.text().size(), element.id()), build);
  };
  const auto show = [&assignment](std::size_t done, std::size_t total) { assignment.show_progress(done, total); };
  return {assignment.request.threads, assignment.request.element_timeout, {}, show, watch};
}

}  // namespace ifckernel::model
