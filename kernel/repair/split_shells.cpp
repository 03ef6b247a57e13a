// Puts together a shell whose faces are spread over several items, as exporters do to give them different colours. Open
// parts are grouped by the points that their borders share, and a group is joined only if that gives a solid.

#include "kernel/repair/split_shells.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernel/math/point_pool.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/repair/cracks.hpp"
#include "kernel/repair/edge_table.hpp"
#include "kernel/repair/face_graph.hpp"
#include "kernel/repair/heal.hpp"
#include "kernel/repair/nearly_closed.hpp"
#include "kernel/tolerances/healing.hpp"

namespace ifckernel::kernel {
namespace {

bool is_polyhedron(const Part& part) { return std::holds_alternative<Polyhedron>(part.shape->node); }

/// Parts that are closed, or no polyhedra, are alone in their groups.
FaceGroups group_by_borders(const std::vector<Part>& parts, const Context& context) {
  DisjointSets sets(parts.size());
  PointPool pool(tolerance::kGap, parts.size());
  std::vector<Index> first_parts;
  for (Index index = 0; index < parts.size(); ++index) {
    const auto* polyhedron = std::get_if<Polyhedron>(&parts[index].shape->node);
    if (polyhedron == nullptr || is_watertight(*polyhedron)) continue;
    context.checkpoint();
    Context trial = context.branch(nullptr);
    const Polyhedron healed = heal_connections(*polyhedron, trial).polyhedron;
    for (const Index point : border_points(healed)) {
      const Index pooled = pool.insert(parts[index].placement.point(healed.points[point]));
      if (pooled == first_parts.size()) first_parts.push_back(index);
      sets.unite(index, first_parts[pooled]);
    }
  }
  return group_faces(static_cast<Index>(parts.size()), sets);
}

bool is_nearly_solid(const Polyhedron& polyhedron, const Context& context) {
  Context trial = context.branch(nullptr);
  const Polyhedron healed = heal_connections(polyhedron, trial).polyhedron;
  return bounds_a_volume(healed) || close_up(healed, trial);
}

}  // namespace

Polyhedron joined(std::span<const Part* const> parts, const Vec3& origin) {
  Polyhedron whole;
  for (const Part* part : parts) {
    Polyhedron sheet = std::get<Polyhedron>(part->shape->node);
    transform(sheet, translation(-origin) * part->placement);
    if (part->material) {
      sheet.face_materials.resize(sheet.face_count(), kNoIndex);
      std::ranges::replace(sheet.face_materials, kNoIndex, static_cast<Index>(sheet.materials.size()));
      sheet.materials.push_back(part->material);
    }
    append(whole, sheet);
  }
  return whole;
}

std::vector<Part> join_split_shells(const std::vector<Part>& parts, Context& context) {
  if (std::ranges::count_if(parts, is_polyhedron) < 2) return parts;
  std::vector<Part> result = parts;
  for (const std::vector<Index>& group : group_by_borders(parts, context).faces) {
    if (group.size() < 2) continue;
    std::vector<const Part*> members;
    members.reserve(group.size());
    for (const Index index : group) members.push_back(&parts[index]);
    const Part& first = *members.front();
    Polyhedron whole = joined(members, first.placement.origin);
    if (!is_nearly_solid(whole, context)) continue;
    context.warn(codes::kClosedUp, first.item,
                 fmt::format("It is one of {} open items that were taken for one solid.", group.size()));
    for (const Index index : group) result[index].shape = nullptr;
    result[group.front()] = {make_shape(std::move(whole), first.shape->source), translation(first.placement.origin),
                             nullptr, first.item};
  }
  std::erase_if(result, [](const Part& part) { return !part.shape; });
  return result;
}

}  // namespace ifckernel::kernel
