#include "exporters/output_set.hpp"

namespace ifckernel::exporters {

OutputSet::Output::Output(std::span<const Model> models, std::filesystem::path target, const WriteOptions& options,
                          const platform::HostLogger& logger, bool is_in_memory)
    : path(std::move(target)),
      file(is_in_memory ? platform::OutputFile() : platform::OutputFile(path)),
      setup(setup_for(format_of(path), models, file, options, logger)),
      writer(format_of(path).make_writer(setup)) {}

OutputSet::OutputSet(std::span<const Model> models, const std::vector<std::filesystem::path>& paths,
                     const WriteOptions& options, const platform::HostLogger& logger, std::string* memory)
    : memory_(memory) {
  for (const std::filesystem::path& path : paths)
    outputs_.emplace_back(models, path, options, logger, memory != nullptr);
}

std::vector<Contribution> OutputSet::prepare(const Element& element, const model::Geometry& geometry,
                                             kernel::Context& context) {
  std::vector<Contribution> contributions;
  for (Output& output : outputs_) {
    context.attempt(0, [&] {
      Contribution contribution = output.writer->prepare(element, geometry, context);
      if (contribution.add) contributions.push_back(std::move(contribution));
    });
  }
  return contributions;
}

void OutputSet::commit(Report& report, kernel::Context& context) {
  const Vec3 common_shift = report.shift;
  for (Output& output : outputs_) {
    output.writer->finish(report, context);
    if (outputs_.size() > 1) report.shift = common_shift;
  }
  if (memory_ != nullptr) {
    *memory_ = outputs_.front().file.take_bytes();
    return;
  }
  for (Output& output : outputs_) {
    output.file.commit();
    report.files.push_back(output.path);
  }
}

}  // namespace ifckernel::exporters
