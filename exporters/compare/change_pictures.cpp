#include "exporters/compare/change_pictures.hpp"

#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <map>

#include "exporters/picture.hpp"
#include "kernel/shape/box.hpp"
#include "kernel/tessellation/place_mesh.hpp"

namespace ifckernel::exporters {
namespace {

constexpr PictureSize kSize{240, 180};

/// Empty or one instance, as `draw` takes them.
using Scene = std::vector<MeshInstance>;

/// Element ids are not stored, so an element is found by its GlobalId and, among several, by its place.
Scene scene_of(const MeasuredElement& wanted, const std::multimap<std::string, Element>& elements,
               const MeshOptions& options) {
  Scene nearest;
  double least = Box::kFar;
  for (auto [entry, end] = elements.equal_range(wanted.global_id); entry != end; ++entry) {
    const Element& element = entry->second;
    if (element.type() != wanted.type || element.name() != wanted.name) continue;
    Result<Mesh> mesh = element.mesh(options);
    if (!mesh) continue;
    const MeshInstance instance{std::make_shared<const Mesh>(std::move(*mesh.value)), {}, {}};
    const Box box = kernel::bounds(instance);
    const double apart = distance(box.low, wanted.measures->box.low) + distance(box.high, wanted.measures->box.high);
    if (apart < least) std::tie(least, nearest) = std::pair{apart, Scene{instance}};
  }
  return nearest;
}

/// One side's scenes. Each model is opened once, and closed before the next.
std::vector<Scene> scenes_of(const Baseline& baseline, std::span<const Change> changes,
                             std::optional<ElementIndex> Change::*side, const Limits& limits) {
  std::map<std::size_t, std::vector<std::size_t>> changes_of_model;
  for (std::size_t i = 0; i < changes.size(); ++i) {
    if (const auto& index = changes[i].*side) changes_of_model[index->model].push_back(i);
  }
  std::vector<Scene> scenes(changes.size());
  for (const auto& [number, its_changes] : changes_of_model) {
    const MeasuredModel& model = baseline.models.at(number);
    if (model.file.path.empty()) continue;
    std::multimap<std::string, Element> elements;
    try {
      for (const Element& element : Model::open(model.file.path, {limits}).elements(baseline.settings.selection)) {
        elements.emplace(element.global_id(), element);
      }
    } catch (const Error&) {
      continue;  // It has gone since it was measured, which costs only its pictures.
    }
    for (const std::size_t i : its_changes) {
      const MeasuredElement& element = model.elements.at((changes[i].*side)->element);
      if (element.measures) scenes[i] = scene_of(element, elements, baseline.settings.mesh);
    }
  }
  return scenes;
}

Box box_of(const Scene& scene) { return scene.empty() ? Box{} : kernel::bounds(scene.front()); }

std::array<std::string, 2> draw_both(const Scene& before, const Scene& after) {
  Scene both = before;
  both.insert(both.end(), after.begin(), after.end());
  // In one frame, what has moved far would be two dots.
  constexpr double kWidestFrame = 4;
  Box frame = box_of(before);
  extend(frame, box_of(after));
  const bool together = diagonal(frame) <= kWidestFrame * std::max(diagonal(box_of(before)), diagonal(box_of(after)));
  const auto picture = [&](const Scene& scene) {
    return scene.empty() ? "" : draw(scene, together ? both : scene, kSize);
  };
  return {picture(before), picture(after)};
}

}  // namespace

std::vector<std::array<std::string, 2>> change_pictures(const Comparison& comparison, const Limits& limits) {
  const std::span changes(comparison.changes.data(), std::min(comparison.changes.size(), kMostPicturedChanges));
  const std::vector<Scene> before = scenes_of(comparison.before, changes, &Change::before, limits);
  const std::vector<Scene> after = scenes_of(comparison.after, changes, &Change::after, limits);
  std::vector<std::array<std::string, 2>> pictures(comparison.changes.size());
  tbb::parallel_for(std::size_t{0}, changes.size(),
                    [&](std::size_t i) { pictures[i] = draw_both(before[i], after[i]); });
  return pictures;
}

}  // namespace ifckernel::exporters
