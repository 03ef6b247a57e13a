#include "model/selection_hints.hpp"

#include <fmt/format.h>
#include <algorithm>
#include "model/selection.hpp"

namespace ifckernel::model {
namespace {

std::size_t count_of(std::span<const Model> models, const Selection& selection, bool (*counts)(const Element&)) {
  std::size_t count = 0;
  for (const std::vector<Element>& elements : select_elements(models, selection, Purpose::hint))
    count += static_cast<std::size_t>(std::ranges::count_if(elements, counts));
  return count;
}

bool anything(const Element& /*element*/) { return true; }

bool has_curves(const Element& element) {
  const Result<std::vector<Polyline>> curves = element.curves();
  return curves || !curves.diagnostics.empty();
}

}  // namespace

std::string hint_at_options(std::span<const Model> models, const Selection& selection) {
  const std::string_view subject = models.size() == 1 ? "The file has" : "The files have";
  std::string hint;
  Selection wider = selection;
  wider.types = true;
  wider.exclude.emplace_back("IfcProduct");
  if (const std::size_t count = selection.types ? 0 : count_of(models, wider, anything); count > 0) {
    hint = fmt::format("{} {} {} with geometry and no occurrence, which --types converts.", subject, count,
                       count == 1 ? "type" : "types");
  }
  wider = selection;
  wider.curves = true;
  if (const std::size_t count = selection.curves ? 0 : count_of(models, wider, has_curves); count > 0) {
    hint += fmt::format("{}{} {} {} with curves or points, which --curves converts.", hint.empty() ? "" : " ", subject,
                        count, count == 1 ? "element" : "elements");
  }
  return hint;
}

std::string why_nothing_is_selected(std::span<const Model> models, const Selection& selection) {
  if (selection.box && count_of(models, selection, anything) > 0) return "No selected element reaches into the box.";
  std::string reason = fmt::format("No selected element has a {} representation{}.", selection.representation,
                                   selection.curves ? " or curves" : "");
  if (const std::string hint = hint_at_options(models, selection); !hint.empty()) reason += " " + hint;
  for (const Model& model : models) {
    if (!model.diagnostics().empty()) reason += " " + model.diagnostics().front().message;
  }
  return reason;
}

}  // namespace ifckernel::model
