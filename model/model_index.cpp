#include <fmt/core.h>
#include <algorithm>
#include <set>
#include "ifckernel/query.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/measure/box_contact.hpp"
#include "kernel/proximity/overlap.hpp"
#include "kernel/proximity/plane_section.hpp"
#include "kernel/proximity/ray_casting.hpp"
#include "kernel/proximity/surface_gap.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "model/box_filter.hpp"
#include "model/element_surfaces.hpp"
#include "model/isolated_meshes.hpp"
#include "model/mesh_options.hpp"
#include "model/model_data.hpp"
#include "model/selection.hpp"
#include "platform/threads.hpp"

namespace ifckernel {
namespace {

using kernel::Index;

void require(bool holds, const char* complaint) {
  if (!holds) throw Error(codes::kInvalidOption, complaint);
}

Vec3 unit(const Vec3& origin, const Vec3& direction, const char* complaint) {
  require(is_finite(origin) && std::isnormal(norm(direction)), complaint);
  return direction / norm(direction);
}

}  // namespace

struct ModelIndex::Data {
  /// A patch of some element.
  struct Entry {
    Transform from_world;
    const kernel::Patch* patch;
    std::size_t element;
  };

  Data(Result<std::vector<Element>> given, const MeshOptions& mesh, const RunOptions& run)
      : elements(std::move(*given)), diagnostics(std::move(given.diagnostics)) {
    add_surfaces(mesh, run);
    for (std::size_t element = 0; element < surfaces.size(); ++element) {
      for (const kernel::Patch& patch : surfaces[element].patches()) {
        entries.push_back({inverse(patch.place), &patch, element});
        patch_boxes.push_back(transformed(patch.mesh->box(), patch.place));
      }
    }
    tree = kernel::BoxTree(patch_boxes);
  }

  void add_surfaces(const MeshOptions& mesh, const RunOptions& run) {
    model::validate(mesh);
    using Built = std::pair<kernel::IndexedSurface, Box>;
    const auto finish = [](kernel::IndexedSurface surface) {
      surface.prepare();
      const Box around = surface.box();
      return std::optional(Built{std::move(surface), around});
    };
    const auto deliver = [&](const Element& /*element*/, Result<Built> built) {
      surfaces.push_back(built ? std::move(built->first) : kernel::IndexedSurface());
      boxes.push_back(built ? built->second : Box());
      std::ranges::move(built.diagnostics, std::back_inserter(diagnostics));
    };
    if (run.isolation) {
      model::MeshIndexer indexer;
      return model::mesh_in_worker(
          elements, mesh, run, [&](const Element& element, Result<model::MeshedElement> built) {
            deliver(element,
                    {built ? finish(indexer.index(std::move(*built))) : std::nullopt, std::move(built.diagnostics)});
          });
    }
    model::Surfaces maker(mesh);
    const auto build = [&](const Element& /*element*/, const model::Bodies& bodies, kernel::Context& context) {
      return finish(maker.of(bodies, context));
    };
    model::run_in_order<Built>(elements, run, {build, deliver});
  }

  [[nodiscard]] const kernel::RayTree& ray_tree() const {
    return rays.get([&] { return kernel::RayTree(patch_boxes); });
  }

  [[nodiscard]] std::size_t checked(std::size_t element) const {
    if (element < elements.size()) return element;
    throw Error(codes::kInvalidOption, fmt::format("There is no element {} among {}.", element, elements.size()));
  }

  std::vector<Element> elements;
  std::vector<Diagnostic> diagnostics;
  std::vector<kernel::IndexedSurface> surfaces;
  std::vector<Box> boxes;
  std::vector<Entry> entries;  ///< By element.
  kernel::BoxTree tree;        ///< Of the entries, as are the next two.
  std::vector<Box> patch_boxes;
  mutable kernel::Lazy<kernel::RayTree> rays;
};

ModelIndex::ModelIndex(const Model& model, const StreamOptions& options)
    : data_(std::make_shared<const Data>(model.unite(options), options.mesh, options.run)) {}

ModelIndex::ModelIndex(std::vector<Element> elements, const MeshOptions& mesh, const RunOptions& run)
    : data_(std::make_shared<const Data>(Result<std::vector<Element>>{std::move(elements), {}}, mesh, run)) {}

const std::vector<Element>& ModelIndex::elements() const { return data_->elements; }

const std::vector<Diagnostic>& ModelIndex::diagnostics() const { return data_->diagnostics; }

Box ModelIndex::box(std::size_t element) const { return data_->boxes[data_->checked(element)]; }

std::vector<std::size_t> ModelIndex::select(const Selection& selection) const {
  const auto key_of = [](const Element& element) { return std::pair{element.source().model.get(), element.id()}; };
  std::vector<Model> models;
  for (const Element& element : data_->elements) {
    if (std::ranges::find(models, element.source().model, &Model::data) == models.end())
      models.push_back(element.model());
  }
  if (models.empty()) return {};
  std::set<std::pair<const detail::ModelData*, EntityId>> wanted;
  for (const std::vector<Element>& selected : model::select_elements(models, selection)) {
    for (const Element& element : selected) wanted.insert(key_of(element));
  }
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < data_->elements.size(); ++i) {
    if (wanted.contains(key_of(data_->elements[i]))) found.push_back(i);
  }
  if (!selection.box) return found;
  const std::vector<std::size_t> inside = in_box(*selection.box);
  std::erase_if(found, [&](std::size_t element) { return !std::ranges::binary_search(inside, element); });
  return found;
}

std::optional<Hit> ModelIndex::pick(const Ray& ray) const {
  const Vec3 direction = unit(ray.origin, ray.direction, "A ray needs a finite origin and a direction.");
  require(ray.length >= 0, "A ray's length must not be negative.");
  double bound = ray.length;
  const Data::Entry* nearest = nullptr;
  Index triangle = 0;
  const auto try_entry = [&](Index number) {
    const Data::Entry& entry = data_->entries[number];
    const Index found =
        first_hit(*entry.patch->mesh, entry.from_world.point(ray.origin), entry.from_world.vector(direction), bound);
    if (found != kernel::kNoIndex) std::tie(nearest, triangle) = std::pair{&entry, found};
  };
  data_->ray_tree().for_each_along(ray.origin, direction, bound, try_entry);
  if (nearest == nullptr) return std::nullopt;
  const kernel::Patch& patch = *nearest->patch;
  return Hit{nearest->element, patch.items[patch.mesh->part_of(triangle)], bound, ray.origin + direction * bound,
             patch.normal(triangle)};
}

std::vector<std::size_t> ModelIndex::in_box(const Box& box) const {
  model::validate(box);
  std::set<std::size_t> found;
  data_->tree.for_each_overlap(box, [&](Index number) {
    const auto& [from_world, patch, element] = data_->entries[number];
    if (!found.contains(element) &&
        kernel::meets(MeshInstance{{patch->mesh, &patch->mesh->mesh()}, patch->place, {}}, box))
      found.insert(element);
  });
  return {found.begin(), found.end()};
}

std::vector<Outline> ModelIndex::section(const Plane& plane) const {
  const Vec3 normal = unit(plane.origin, plane.normal, "A plane needs a finite origin and a normal.");
  const auto is_cut = [&](const Box& around) {
    return std::abs(dot(centre(around) - plane.origin, normal)) <= width_along(around, normal) / 2 + tolerance::kFlush;
  };
  std::set<Index> cut;
  data_->tree.for_each_where(is_cut, [&](Index number) { cut.insert(number); });
  std::vector<Outline> outlines;
  for (const Index number : cut) {
    for (kernel::SectionLine& line : plane_section(*data_->entries[number].patch, plane.origin, normal))
      outlines.push_back({data_->entries[number].element, std::move(line.points), line.closed});
  }
  return outlines;
}

std::optional<Gap> ModelIndex::distance(std::size_t first, std::size_t second) const {
  const kernel::IndexedSurface& own = data_->surfaces[data_->checked(first)];
  const kernel::IndexedSurface& other = data_->surfaces[data_->checked(second)];
  if (own.empty() || other.empty()) return std::nullopt;
  const auto [from, to] = nearest_points(own, other);
  return Gap{norm(to - from), from, to};
}

std::vector<Clash> ModelIndex::clashes(const std::vector<std::size_t>& first, const std::vector<std::size_t>& second,
                                       const ClashOptions& options) const {
  require(options.tolerance >= 0 && std::isfinite(options.tolerance), "The tolerance must be 0 or more.");
  std::vector<bool> is_first(data_->elements.size());
  std::vector<Box> second_boxes(data_->elements.size());
  for (const std::size_t element : first) is_first[data_->checked(element)] = true;
  for (const std::size_t element : second) second_boxes[data_->checked(element)] = box(element);
  const kernel::BoxTree partners(second_boxes);

  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t own = 0; own < is_first.size(); ++own) {
    if (!is_first[own] || data_->surfaces[own].empty()) continue;
    partners.for_each_overlap(data_->boxes[own], [&](std::size_t other) {
      const bool comes_the_other_way = other <= own && is_first[other] && !second_boxes[own].empty();
      if (!comes_the_other_way) pairs.emplace_back(own, other);
    });
  }
  std::ranges::sort(pairs);

  std::vector<std::optional<Vec3>> places(pairs.size());
  platform::for_each_in_parallel(pairs.size(), platform::usable_threads(options.run.threads), [&](std::size_t i) {
    model::throw_if_cancelled(options.run);
    const kernel::IndexedSurface& own = data_->surfaces[pairs[i].first];
    const kernel::IndexedSurface& other = data_->surfaces[pairs[i].second];
    places[i] = find_overlap(
        own, other,
        std::max(options.tolerance, tolerance::kFlush) + own.inaccuracy().deflection + other.inaccuracy().deflection);
  });
  std::vector<Clash> found;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (const std::optional<Vec3>& place = places[i]) found.push_back({pairs[i].first, pairs[i].second, *place});
  }
  return found;
}

}  // namespace ifckernel
