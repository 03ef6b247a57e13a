#include "exporters/report_builder.hpp"

#include <algorithm>
#include <utility>
#include "kernel/math/transform.hpp"
#include "model/diagnostics.hpp"
#include "model/model_data.hpp"
#include "platform/paths.hpp"

namespace ifckernel::exporters {

ReportBuilder::ReportBuilder(std::span<const Model> models, Coordinates coordinates)
    : models_(models), coordinates_(coordinates) {
  for (const Model& model : models) {
    std::vector<Diagnostic> own = model.diagnostics();
    name_file(own, model);
    add(own);
  }
}

void ReportBuilder::name_file(std::span<Diagnostic> diagnostics, const Model& model) const {
  if (models_.size() == 1) return;
  for (Diagnostic& diagnostic : diagnostics) diagnostic.file = platform::to_text(model.path());
}

void ReportBuilder::add(const std::vector<Diagnostic>& diagnostics) {
  report_.diagnostics.insert(report_.diagnostics.end(), diagnostics.begin(), diagnostics.end());
}

ElementReport& ReportBuilder::add(const Element& element, bool is_written, std::vector<Diagnostic> diagnostics) {
  Outcome outcome = is_written ? Outcome::converted : Outcome::empty;
  if (model::has_error(diagnostics)) outcome = is_written ? Outcome::partial : Outcome::failed;
  ElementReport& entry =
      report_.elements.emplace_back(ElementReport{element.id(), element.global_id(), std::string(element.type()),
                                                  element.name(), outcome, 0, std::move(diagnostics)});
  if (element.source().solid) return entry;
  entry.input =
      static_cast<std::size_t>(std::ranges::find(models_, element.source().model, &Model::data) - models_.begin());
  name_file(entry.diagnostics, models_[entry.input]);
  if (coordinates_ == Coordinates::element) entry.transform = element.transform();
  return entry;
}

Report ReportBuilder::finish(std::span<const Transform> transforms) && {
  const Transform shift = translation(report_.shift);
  for (std::size_t i = 0; i < models_.size(); ++i) report_.inputs.push_back({models_[i].path(), shift * transforms[i]});
  for (ElementReport& entry : report_.elements) {
    if (entry.transform) entry.transform = shift * *entry.transform;
  }
  return std::move(report_);
}

}  // namespace ifckernel::exporters
