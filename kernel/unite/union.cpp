// Unions that know where their faces came from. The boolean lines up the palettes of its operands, so lining up their
// sources in the same order keeps one source for each entry.

#include "kernel/unite/union.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "kernel/boolean/flush.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/unite/face_pieces.hpp"

namespace ifckernel::kernel {
namespace {

/// Moves the operands' sources to `result`, and returns their polyhedra.
std::vector<Polyhedron> take_apart(std::vector<Union> operands, Union& result) {
  std::vector<Polyhedron> polyhedra;
  polyhedra.reserve(operands.size());
  for (Union& operand : operands) {
    if (operand.polyhedron.face_count() == 0) continue;
    std::ranges::move(operand.sources, std::back_inserter(result.sources));
    polyhedra.push_back(std::move(operand.polyhedron));
  }
  return polyhedra;
}

std::vector<Polyhedron> flush_operands(std::vector<Union> operands, Union& result, const Context& context) {
  std::vector<SourceId> items;
  for (const Union& operand : operands) {
    if (operand.polyhedron.face_count() > 0) items.push_back(operand.sources.front().solid.item);
  }
  std::vector<Polyhedron> polyhedra = take_apart(std::move(operands), result);
  if (polyhedra.size() > 1) make_flush(polyhedra, items, Boolean::Operation::unite, context);
  return polyhedra;
}

Polyhedron union_of_solids(const std::vector<Polyhedron>& solids, const Context& context) {
  if (solids.empty()) return {};
  return with_connected_faces(combine(Boolean::Operation::unite, solids, true, context).polyhedron);
}

}  // namespace

Union as_union(Polyhedron faces, const Union::Source& source) {
  faces.face_materials.resize(faces.face_count(), kNoIndex);
  std::ranges::replace(faces.face_materials, kNoIndex, static_cast<Index>(faces.materials.size()));
  faces.materials.push_back(source.solid.material);
  std::vector<Union::Source> sources(faces.materials.size(), source);
  return {std::move(faces), std::move(sources)};
}

Union unite_solids(std::vector<Union> solids, const Context& context) {
  Union result;
  result.polyhedron = union_of_solids(flush_operands(std::move(solids), result, context), context);
  return result;
}

Union unite_flush_solids(std::vector<Union> solids, const Context& context) {
  Union result;
  result.polyhedron = union_of_solids(take_apart(std::move(solids), result), context);
  return result;
}

Union unite_unions(std::vector<Union> unions, const Context& context, const ShareDone& progress) {
  Union result;
  const std::vector<Polyhedron> polyhedra = flush_operands(std::move(unions), result, context);
  if (!polyhedra.empty()) result.polyhedron = with_connected_faces(unite_unions(polyhedra, 1, context, progress));
  return result;
}

void fill(Union& united, std::vector<Filler> fillers, const Context& context, double fineness) {
  if (fillers.empty()) return;
  std::vector<Union> solids;
  solids.reserve(fillers.size());
  for (Filler& filler : fillers) {
    const Index entry = united.polyhedron.face_materials[filler.face];
    const Union::Source& neighbour = united.sources[entry];
    const Part solid{make_shape(filler.polyhedron), {}, united.polyhedron.materials[entry], neighbour.solid.item};
    solids.push_back(as_union(std::move(filler.polyhedron), {solid, neighbour.part, true}));
  }
  // Among each other first, so that the large operand takes part in one overlay only.
  Polyhedron together = unite_unions(take_apart(std::move(solids), united), fineness, context);
  const std::array operands{std::move(united.polyhedron), std::move(together)};
  united.polyhedron = with_connected_faces(unite_unions(operands, fineness, context));
}

Union extract(const Union& united, std::span<const Index> faces) {
  const Polyhedron& whole = united.polyhedron;
  Union result;
  Polyhedron& part = result.polyhedron;
  for (const Index face : faces) copy_face(whole, face, part);
  std::unordered_map<Index, Index> numbers;
  for (Index& point : part.corners) {
    const auto [known, is_new] = numbers.try_emplace(point, static_cast<Index>(part.points.size()));
    if (is_new) part.points.push_back(whole.points[point]);
    point = known->second;
  }
  std::vector<Index> entries = part.face_materials;
  std::ranges::sort(entries);
  entries.erase(std::unique(entries.begin(), entries.end()), entries.end());
  for (Index& entry : part.face_materials)
    entry = static_cast<Index>(std::ranges::lower_bound(entries, entry) - entries.begin());
  for (const Index entry : entries) {
    part.materials.push_back(whole.materials[entry]);
    result.sources.push_back(united.sources[entry]);
  }
  return result;
}

void transform(Union& united, const Transform& t) {
  transform(united.polyhedron, t);
  for (Union::Source& source : united.sources) source.solid.placement = t * source.solid.placement;
}

void reverse(Polyhedron& polyhedron) {
  for (Index face = 0; face < polyhedron.face_count(); ++face) reverse_face(polyhedron, face);
  for (Normal& normal : polyhedron.normals) normal = to_normal(-to_vector(normal));
}

}  // namespace ifckernel::kernel
