#include "jobs/regression/change_pictures.hpp"

#include <algorithm>
#include "exporters/png/picture.hpp"
#include "kernel/math/box.hpp"
#include "kernel/tessellation/place_mesh.hpp"

namespace ifckernel::jobs {
namespace {

constexpr exporters::PictureSize kSmall{240, 180};
constexpr exporters::PictureSize kLarge{480, 360};

// As in the page's view.
constexpr std::array kAdded{0.13F, 0.66F, 0.28F, 1.F};
constexpr std::array kRemoved{0.86F, 0.16F, 0.18F, 1.F};
constexpr std::array kNew{0.98F, 0.62F, 0.1F, 1.F};
constexpr std::array kOld{0.1F, 0.4F, 0.95F, 0.6F};

/// Empty or one instance, so that an element's parts get no outlines between them.
Instances as_one(const Instances& instances, const std::optional<std::array<float, 4>>& color = {}) {
  if (instances.empty()) return {};
  Instances named = instances;
  for (MeshInstance& instance : named) instance.items.resize(instance.mesh->parts.size());
  Mesh mesh = kernel::merged(named);
  if (color) {
    mesh.parts = {{0, static_cast<std::uint32_t>(mesh.triangles.size()), 0,
                   std::make_shared<const Material>(Material{"", *color, nullptr})}};
  }
  return {{std::make_shared<const Mesh>(std::move(mesh)), {}, {}}};
}

Box box_of(const Instances& one) { return one.empty() ? Box{} : kernel::bounds(one.front()); }

Instances both_of(Instances first, const Instances& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace

std::array<std::string, 2> side_by_side(const ChangeScene& scene) {
  const Instances before = scene.before.is_from_model ? as_one(scene.before.instances) : Instances();
  const Instances after = scene.after.is_from_model ? as_one(scene.after.instances) : Instances();
  // In one frame, what has moved far would be two dots.
  constexpr double kWidestFrame = 4;
  Box frame = box_of(before);
  extend(frame, box_of(after));
  const bool together = diagonal(frame) <= kWidestFrame * std::max(diagonal(box_of(before)), diagonal(box_of(after)));
  const auto picture = [&](const Instances& own) {
    return own.empty() ? "" : exporters::draw(own, together ? both_of(before, after) : own, kSmall);
  };
  return {picture(before), picture(after)};
}

std::string old_over_new(const ChangeScene& scene, const Instances& setting) {
  if (scene.focus.empty()) return exporters::draw(setting, setting, kLarge);
  const Instances& before = scene.before.instances;
  const Instances& after = scene.after.instances;
  const Instances shown =
      both_of(as_one(after, before.empty() ? kAdded : kNew), as_one(before, after.empty() ? kRemoved : kOld));
  return exporters::draw(shown, Instances{box_instance(scene.focus)}, kLarge);
}

}  // namespace ifckernel::jobs
