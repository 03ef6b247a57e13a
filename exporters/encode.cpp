#include <fmt/core.h>

#include "exporters/formats.hpp"
#include "ifckernel/write.hpp"
#include "model/ordered_run.hpp"

namespace ifckernel {

Result<std::string> encode(const Element& element, std::string_view format, const MeshOptions& options) {
  converters::validate(options);
  const exporters::Format& chosen = exporters::format_of(fmt::format("element.{}", format));
  if (chosen.extension == ".obj")
    throw Error(codes::kInvalidOption, "OBJ takes several files, so it cannot be kept in memory.");

  const Model model = element.model();
  exporters::OutputFile file;
  const exporters::WriterSetup setup{model, file, options, chosen.default_unit};
  const std::unique_ptr<exporters::Writer> writer = chosen.make_writer(setup);
  Result<std::string> result;
  converters::ElementJob job;
  job.build = [&](const Element& /*same*/, const std::vector<kernel::PlacedBody>& bodies, kernel::Context& context) {
    return writer->prepare(element, bodies, context).add;
  };
  job.deliver = [&](const Element& /*same*/, const converters::ElementJob::Delivery& add,
                    std::vector<Diagnostic> diagnostics) {
    result.diagnostics = std::move(diagnostics);
    if (!add) return;
    add();
    Report report;
    writer->finish(report);
    result.diagnostics.insert(result.diagnostics.end(), report.diagnostics.begin(), report.diagnostics.end());
    result.value = file.take_bytes();
  };
  converters::run_in_order({&element, 1}, {}, job);
  return result;
}

}  // namespace ifckernel
