#include <fmt/core.h>

#include "exporters/formats.hpp"
#include "ifckernel/write.hpp"
#include "model/diagnostics.hpp"
#include "model/element_log.hpp"
#include "model/mesh_options.hpp"
#include "model/model_data.hpp"
#include "model/ordered_run.hpp"
#include "platform/paths.hpp"

namespace ifckernel {

Result<std::string> encode(const Element& element, std::string_view format, const MeshOptions& options) {
  using exporters::Contribution;
  model::validate(options);
  const std::filesystem::path name = platform::to_path(fmt::format("element.{}", format));
  if (exporters::files_of(name).size() > 1) {
    throw Error(codes::kInvalidOption, "OBJ takes several files, so it cannot be kept in memory.");
  }

  const exporters::Format& chosen = exporters::format_of(name);
  const Model model = element.model();
  platform::OutputFile file;
  const Unite unite = element.source().is_one_solid ? Unite::element : Unite::none;
  const exporters::WriterSetup setup =
      exporters::setup_for(chosen, {&model, 1}, file, {.mesh = options, .unite = {unite}}, model::logger_of(element));
  const std::unique_ptr<exporters::Writer> writer = chosen.make_writer(setup);

  Result<std::string> result;
  const auto deliver = [&](const Element& /*same*/, Result<Contribution> contribution, kernel::Context& context) {
    result.diagnostics = std::move(contribution.diagnostics);
    if (!contribution || !contribution->add) return;
    contribution->add(context);
    Report report;
    writer->finish(report, context);
    model::log_diagnostics(model::logger_of(element), report.diagnostics);
    result.diagnostics.insert(result.diagnostics.end(), report.diagnostics.begin(), report.diagnostics.end());
    result.value = file.take_bytes();
  };
  const auto build = [&](const Element& /*same*/, model::Bodies bodies, kernel::Context& context) {
    return writer->prepare(element, model::shown_geometry(element, std::move(bodies), context), context);
  };
  model::run_in_order<Contribution>({&element, 1}, {}, {.build = build, .deliver_with_helpers = deliver});
  return result;
}

}  // namespace ifckernel
