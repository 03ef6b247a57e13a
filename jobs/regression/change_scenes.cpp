#include "jobs/regression/change_scenes.hpp"

#include <algorithm>
#include <map>
#include "jobs/regression/triangle_record.hpp"
#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/tessellation/mesh_body.hpp"
#include "kernel/tessellation/place_mesh.hpp"

namespace ifckernel::jobs {
namespace {

Box box_of(const Instances& instances) {
  Box box;
  for (const MeshInstance& instance : instances) extend(box, kernel::bounds(instance));
  return box;
}

Instances kept_of(const MeasuredElement& element) {
  if (!element.measures) return {};
  if (!element.evidence || element.evidence->triangles.empty()) return {box_instance(element.measures->box)};
  const kernel::Patch patch = unpack_triangles(*element.evidence).patches().front();
  kernel::Polyhedron polyhedron{.points = patch.mesh->mesh().positions};
  for (const Triangle& triangle : patch.mesh->mesh().triangles) polyhedron.add_face(triangle);
  return {{std::make_shared<const Mesh>(kernel::to_mesh(polyhedron)), patch.place, {}}};
}

/// The elements of one model.
class Scenery {
 public:
  Scenery(const MeasuredModel& model, const MeasureSettings& settings, const Limits& limits, const RunOptions& run)
      : model_(model), is_from_model_(!model.file.path.empty() && add_meshes(settings, limits, run)) {
    if (is_from_model_) return;
    for (const MeasuredElement& element : model.elements)
      entries_.emplace(element.global_id, Entry{element.type, element.name, kept_of(element)});
  }

  /// A baseline has no ids, so an element is found by its GlobalId and, among several, by its box.
  Sighting find(std::size_t index, const Box& box) {
    const MeasuredElement& wanted = model_.elements.at(index);
    Entry* nearest = nullptr;
    double least = Box::kFar;
    for (auto [at, end] = entries_.equal_range(wanted.global_id); at != end && !box.empty(); ++at) {
      Entry& entry = at->second;
      if (entry.type != wanted.type || entry.name != wanted.name || entry.instances.empty()) continue;
      if (entry.box.empty()) entry.box = box_of(entry.instances);
      const double apart = distance(entry.box.low, box.low) + distance(entry.box.high, box.high);
      if (apart < least) std::tie(least, nearest) = std::pair{apart, &entry};
    }
    if (nearest == nullptr) return {};
    nearest->is_found = true;
    return {nearest->instances, is_from_model_};
  }

  /// Of all that were not asked for.
  [[nodiscard]] Instances rest() const {
    Instances instances;
    for (const auto& [global_id, entry] : entries_) {
      if (!entry.is_found) instances.insert(instances.end(), entry.instances.begin(), entry.instances.end());
    }
    return instances;
  }

 private:
  struct Entry {
    std::string type;
    std::string name;
    Instances instances;
    Box box{};  ///< Once it is needed.
    bool is_found = false;
  };

  /// False if the model has gone since it was compared, which costs only what it would show.
  bool add_meshes(const MeasureSettings& settings, const Limits& limits, const RunOptions& run) {
    const auto add = [&](const Element& element, Result<Instances> built) {
      if (built) entries_.emplace(element.global_id(), Entry{std::string(element.type()), element.name(), *built});
    };
    try {
      Model::open(model_.file.path, {limits, run.threads})
          .for_each_instance({settings.selection, settings.mesh, run, settings.unite}, add);
      return true;
    } catch (const Error&) {
      if (run.stop.stop_requested()) throw;
      entries_.clear();
      return false;
    }
  }

  const MeasuredModel& model_;
  std::multimap<std::string, Entry> entries_;
  bool is_from_model_;
};

/// A change that is small beside its element is seen from near by.
Box focus_of(const Change& change, const Transform& motion) {
  constexpr double kSizesAround = 8;
  constexpr double kLeastReach = 0.12;
  Box whole = transformed(change.before_box, motion);
  extend(whole, change.after_box);
  const double reach = std::max(kLeastReach, kSizesAround * change.size);
  const bool is_local = change.kind == ChangeKind::reshaped && change.size > 0 && 4 * reach < diagonal(whole);
  return is_local && change.place ? grown({*change.place, *change.place}, reach) : whole;
}

void add_model(const Comparison& comparison, const std::vector<std::size_t>& numbers, const Limits& limits,
               const RunOptions& run, Scenes& scenes) {
  const Change& first = comparison.changes[numbers.front()];
  const Transform motion = first.motion.value_or(Transform{});
  std::optional<Scenery> before;
  std::optional<Scenery> after;
  const std::vector<MeasuredModel>& new_models = comparison.after.models;
  const auto is_new_model = [&](const MeasuredModel& model) { return model.file.name == first.model; };
  if (const auto model = std::ranges::find_if(new_models, is_new_model); model != new_models.end())
    after.emplace(*model, comparison.after.settings, limits, run);

  for (const std::size_t number : numbers) {
    const Change& change = comparison.changes[number];
    ChangeScene& scene = scenes.changes[number] = {{}, {}, focus_of(change, motion), scenes.settings.size()};
    if (change.after && after) scene.after = after->find(change.after->element, change.after_box);
    if (!change.before) continue;
    if (!before)
      before.emplace(comparison.before.models.at(change.before->model), comparison.before.settings, limits, run);
    scene.before = before->find(change.before->element, change.before_box);
    for (MeshInstance& instance : scene.before.instances) instance.transform = motion * instance.transform;
  }
  scenes.settings.push_back(after ? after->rest() : Instances());
}

}  // namespace

Scenes scenes_of(const Comparison& comparison, const Limits& limits, const RunOptions& run) {
  std::map<std::string, std::vector<std::size_t>> changes_of_model;
  for (std::size_t i = 0; i < comparison.changes.size(); ++i)
    changes_of_model[comparison.changes[i].model].push_back(i);
  Scenes scenes{std::vector<ChangeScene>(comparison.changes.size()), {}};
  for (const auto& [name, numbers] : changes_of_model) add_model(comparison, numbers, limits, run, scenes);
  return scenes;
}

MeshInstance box_instance(const Box& box) {
  kernel::Polyhedron block;
  for (unsigned which = 0; which < 8; ++which) block.points.push_back(corner(box, which));
  for (const auto& loop :
       {std::array{0U, 2U, 3U, 1U}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}})
    block.add_face(loop);
  return {std::make_shared<const Mesh>(kernel::to_mesh(block)), {}, {}};
}

}  // namespace ifckernel::jobs
