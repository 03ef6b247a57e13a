#include "model/scene.hpp"

#include <fmt/format.h>
#include <cmath>
#include <set>
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/reading.hpp"
#include "model/box_filter.hpp"
#include "model/coordinates.hpp"
#include "model/diagnostics.hpp"
#include "model/map_transform.hpp"
#include "model/model_data.hpp"
#include "model/selection.hpp"
#include "platform/paths.hpp"

namespace ifckernel::model {
namespace {

Element moved(Element element, const Transform& transform) {
  if (transform == Transform{}) return element;
  detail::ElementSource source = element.source();
  source.transform = transform;
  return Element(std::make_shared<const detail::ElementSource>(std::move(source)));
}

void check_maps(std::span<const Model> models, std::vector<Diagnostic>& diagnostics) {
  std::set<std::string> names;
  for (const Model& model : models) {
    if (const auto& map = model.info().georeference; map && !map->crs.empty()) names.insert(map->crs);
  }
  if (names.size() < 2) return;
  diagnostics.push_back({.code = codes::kDifferentMaps.string(),
                         .severity = Severity::warning,
                         .message = fmt::format("The models name different maps: {}. None was converted to another.",
                                                fmt::join(names, ", "))});
  log_diagnostics(models.front().data()->logger, {diagnostics.back()});
}

}  // namespace

void validate(const Placing& placing) {
  if (!std::isfinite(placing.rotation))
    throw Error(codes::kInvalidOption, "The rotation must be an angle in degrees, such as 90.");
  if (!(norm(placing.offset) < tolerance::kGreatestLength))
    throw Error(codes::kInvalidOption, "The offset must be X,Y,Z in metres, such as 100,-20,0.5.");
}

Scene set_scene(std::span<const Model> models, const Selection& selection, const Placing& placing,
                const RunOptions& run) {
  validate(placing);
  if (selection.box) validate(*selection.box);
  const Transform motion = translation(placing.offset) * rotation_by_degrees(placing.rotation);
  std::vector<std::vector<Element>> selected = select_elements(models, selection);
  Scene scene;
  for (std::size_t i = 0; i < models.size(); ++i) {
    std::vector<Diagnostic> repairs;
    const Transform to_system = to_coordinates(placing.coordinates, models[i], selected[i], repairs);
    log_diagnostics(models[i].data()->logger, repairs);
    for (const Diagnostic& repair : repairs)
      scene.diagnostics.emplace_back(repair).file = models.size() > 1 ? platform::to_text(models[i].path()) : "";
    if (selection.box) selected[i] = reaching_into(*selection.box, to_system, selected[i], run);

    const Transform& common = scene.transforms.emplace_back(motion * to_system);
    for (Element& element : selected[i]) {
      const Transform transform =
          placing.coordinates == Coordinates::element ? common * to_own_coordinates(element) : common;
      scene.elements.push_back(moved(std::move(element), transform));
    }
  }
  if (placing.coordinates == Coordinates::map) check_maps(models, scene.diagnostics);
  return scene;
}

}  // namespace ifckernel::model
