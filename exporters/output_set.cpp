#include "exporters/output_set.hpp"

namespace ifckernel::exporters {

OutputSet::Output::Output(const Model& model, std::filesystem::path target, const WriteOptions& options,
                          const platform::HostLogger& logger)
    : path(std::move(target)),
      file(path),
      setup(setup_for(format_of(path), model, file, options, logger)),
      writer(format_of(path).make_writer(setup)) {}

OutputSet::OutputSet(const Model& model, const std::vector<std::filesystem::path>& paths, const WriteOptions& options,
                     const platform::HostLogger& logger) {
  for (const std::filesystem::path& path : paths) outputs_.emplace_back(model, path, options, logger);
}

std::vector<Contribution> OutputSet::prepare(const Element& element, const std::vector<kernel::PlacedBody>& bodies,
                                             kernel::Context& context) {
  std::vector<Contribution> contributions;
  for (Output& output : outputs_) {
    context.attempt(0, [&] {
      Contribution contribution = output.writer->prepare(element, bodies, context);
      if (contribution.add) contributions.push_back(std::move(contribution));
    });
  }
  return contributions;
}

void OutputSet::commit(Report& report) {
  const Vec3 common_shift = report.shift;
  for (Output& output : outputs_) {
    output.writer->finish(report);
    if (outputs_.size() > 1) report.shift = common_shift;
  }
  for (Output& output : outputs_) {
    output.file.commit();
    report.files.push_back(output.path);
  }
}

}  // namespace ifckernel::exporters
