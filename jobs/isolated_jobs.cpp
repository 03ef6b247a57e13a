#include "jobs/isolated_jobs.hpp"

#include "exporters/isolated_write.hpp"
#include "ifckernel/worker.hpp"
#include "isolation/public_types.hpp"
#include "isolation/supervisor.hpp"
#include "model/box_filter.hpp"
#include "model/isolated_meshes.hpp"
#include "model/model_origin.hpp"
#include "platform/paths.hpp"
#include "platform/this_process.hpp"

namespace ifckernel {
namespace {

using isolation::ask_worker;
using isolation::Assignment;
using isolation::Job;
using isolation::pack;
using isolation::unpack;

platform::HostLogger logger_for(const std::filesystem::path& file, const LogOptions& logging) {
  return {logging, platform::to_text(file)};
}

void complete(MeasureOptions& options, Assignment& assignment) {
  options.run = model::watched_run(assignment);
  options.logging = assignment.logging();
}

std::string serve_task(Assignment& assignment) {
  ModelFile task;
  BatchOptions options;
  unpack(assignment.request.arguments, task, options);
  options.write.run = model::watched_run(assignment);
  options.logging = assignment.logging();
  return pack(run_task(task, options));
}

std::string serve_measure(Assignment& assignment) {
  ModelFile file;
  MeasureOptions options;
  unpack(assignment.request.arguments, file, options);
  complete(options, assignment);
  return pack(measure({file}, options).models.front());
}

std::string serve_compare(Assignment& assignment) {
  std::vector<ModelFile> before;
  std::vector<ModelFile> after;
  MeasureOptions measuring;
  CompareOptions options;
  unpack(assignment.request.arguments, before, after, measuring, options);
  complete(measuring, assignment);
  return pack(compare_models(before, after, measuring, options));
}

std::string serve_comparison_report(Assignment& assignment) {
  Comparison comparison;
  std::filesystem::path path;
  Limits limits;
  unpack(assignment.request.arguments, comparison, path, limits);
  write_report(comparison, path, limits, model::watched_run(assignment));
  return {};
}

std::string serve_any(Assignment& assignment) {
  switch (assignment.request.job) {
    case Job::meshes:
      return model::serve_meshes(assignment);
    case Job::box_filter:
      return model::serve_box_filter(assignment);
    case Job::write:
      return exporters::serve_write(assignment);
    case Job::batch_task:
      return serve_task(assignment);
    case Job::measure:
      return serve_measure(assignment);
    case Job::compare:
      return serve_compare(assignment);
    case Job::comparison_report:
      return serve_comparison_report(assignment);
  }
  throw Error(codes::kBrokenInstallation, "The worker does not know this job.");
}

}  // namespace

void run_worker(int count, const char* const* arguments) {
  const std::shared_ptr<void> settings = platform::set_up_program();
  isolation::serve(platform::program_arguments(count, arguments), serve_any);
}

TaskResult jobs::run_task_in_worker(const ModelFile& task, const BatchOptions& options) {
  return ask_worker<TaskResult>(Job::batch_task, options.write.run, logger_for(task.path, options.logging), task,
                                options);
}

MeasuredModel jobs::measure_in_worker(const ModelFile& file, const MeasureOptions& options) {
  return ask_worker<MeasuredModel>(Job::measure, options.run, logger_for(file.path, options.logging), file, options);
}

Comparison jobs::compare_in_worker(const std::vector<ModelFile>& before, const std::vector<ModelFile>& after,
                                   const MeasureOptions& measuring, const CompareOptions& options) {
  const std::filesystem::path subject = after.size() == 1 ? after.front().path : std::filesystem::path();
  return ask_worker<Comparison>(Job::compare, measuring.run, logger_for(subject, measuring.logging), before, after,
                                measuring, options);
}

void jobs::write_report_in_worker(const Comparison& comparison, const std::filesystem::path& path, const Limits& limits,
                                  const RunOptions& run) {
  const platform::HostLogger unheard = logger_for(path, {});
  isolation::supervise({Job::comparison_report, {&unheard}, [&] { return pack(comparison, path, limits); }}, run);
}

}  // namespace ifckernel
