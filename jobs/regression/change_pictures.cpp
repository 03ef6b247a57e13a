#include "jobs/regression/change_pictures.hpp"

#include <algorithm>
#include <map>

#include "exporters/png/picture.hpp"
#include "kernel/math/box.hpp"
#include "kernel/tessellation/place_mesh.hpp"
#include "platform/threads.hpp"

namespace ifckernel::jobs {
namespace {

constexpr exporters::PictureSize kSize{240, 180};

/// Empty or one instance, as `draw` takes them.
using Scene = std::vector<MeshInstance>;

Box box_of(const Scene& scene) { return scene.empty() ? Box{} : kernel::bounds(scene.front()); }

/// A model's elements, each meshed at most once.
class Scenery {
 public:
  Scenery(const Model& model, const MeasureSettings& settings) : options_(settings.mesh) {
    const Result<std::vector<Element>> elements = model.unite({settings.selection, settings.mesh, {}, settings.unite});
    for (const Element& element : *elements) entries_.emplace(element.global_id(), Entry{element});
  }

  /// A baseline has no ids, so an element is found by its GlobalId and, among several, by its box.
  Scene find(const MeasuredElement& wanted) {
    Scene nearest;
    double least = Box::kFar;
    for (auto [at, end] = entries_.equal_range(wanted.global_id); at != end; ++at) {
      Entry& entry = at->second;
      if (entry.element.type() != wanted.type || entry.element.name() != wanted.name) continue;
      if (!entry.scene) build(entry);
      const double apart =
          distance(entry.box.low, wanted.measures->box.low) + distance(entry.box.high, wanted.measures->box.high);
      if (apart < least) std::tie(least, nearest) = std::pair{apart, *entry.scene};
    }
    return nearest;
  }

 private:
  struct Entry {
    Element element;
    std::optional<Scene> scene{};
    Box box{};
  };

  void build(Entry& entry) const {
    Scene& scene = entry.scene.emplace();
    if (Result<Mesh> mesh = entry.element.mesh(options_))
      scene.push_back({std::make_shared<const Mesh>(std::move(*mesh.value))});
    entry.box = box_of(scene);
  }

  MeshOptions options_;
  std::multimap<std::string, Entry> entries_;
};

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
    std::optional<Scenery> scenery;
    try {
      scenery.emplace(Model::open(model.file.path, {limits}), baseline.settings);
    } catch (const Error&) {
      continue;  // It has gone since it was measured, which costs only its pictures.
    }
    for (const std::size_t i : its_changes) {
      const MeasuredElement& element = model.elements.at((changes[i].*side)->element);
      if (element.measures) scenes[i] = scenery->find(element);
    }
  }
  return scenes;
}

std::array<std::string, 2> draw_both(const Scene& before, const Scene& after) {
  Scene both = before;
  both.insert(both.end(), after.begin(), after.end());
  // In one frame, what has moved far would be two dots.
  constexpr double kWidestFrame = 4;
  Box frame = box_of(before);
  extend(frame, box_of(after));
  const bool together = diagonal(frame) <= kWidestFrame * std::max(diagonal(box_of(before)), diagonal(box_of(after)));
  const auto picture = [&](const Scene& scene) {
    return scene.empty() ? "" : exporters::draw(scene, together ? both : scene, kSize);
  };
  return {picture(before), picture(after)};
}

}  // namespace

std::vector<std::array<std::string, 2>> change_pictures(const Comparison& comparison, const Limits& limits) {
  const std::span changes(comparison.changes.data(), std::min(comparison.changes.size(), kMostPicturedChanges));
  const std::vector<Scene> before = scenes_of(comparison.before, changes, &Change::before, limits);
  const std::vector<Scene> after = scenes_of(comparison.after, changes, &Change::after, limits);
  std::vector<std::array<std::string, 2>> pictures(comparison.changes.size());
  platform::for_each_in_parallel(changes.size(), platform::usable_threads(0),
                                 [&](std::size_t i) { pictures[i] = draw_both(before[i], after[i]); });
  return pictures;
}

}  // namespace ifckernel::jobs
