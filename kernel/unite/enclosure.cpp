// What a building encloses. Once its cracks are sealed, that is plain from its shells: the outermost are its envelope,
// and each cavity is a volume of air. A building without slabs is first put between plates, which its envelope loses
// again.

#include "kernel/unite/enclosure.hpp"

#include <algorithm>

#include "kernel/math/box.hpp"
#include "kernel/tolerances/unions.hpp"
#include "kernel/unite/contacts.hpp"
#include "kernel/unite/face_pieces.hpp"
#include "kernel/unite/nested_shells.hpp"
#include "kernel/unite/open_storeys.hpp"
#include "kernel/unite/prism.hpp"
#include "kernel/unite/union.hpp"

namespace ifckernel::kernel {
namespace {

Index largest_face(const Polyhedron& polyhedron) {
  std::pair<double, Index> largest{0, 0};
  for (Index face = 0; face < polyhedron.face_count(); ++face)
    largest = std::max(largest, {squared_norm(face_area_vector(polyhedron, face)), face});
  return largest.second;
}

/// Adds a plate from that height up, and returns what of it is not the building's own.
Polyhedron add_plate(Union& building, double height, const Context& context) {
  const Box box = grown(bounds(building.polyhedron), tolerance::kPlate);
  const Vec3 size = box.high - box.low;
  const Polyhedron plate =
      parallelepiped({box.low.x, box.low.y, height}, {size.x, 0, 0}, {0, size.y, 0}, {0, 0, tolerance::kPlate});
  Polyhedron added =
      combine(Boolean::Operation::subtract, std::array{plate, building.polyhedron}, true, context).polyhedron;
  fill(building, {{plate, largest_face(building.polyhedron)}}, context);
  join_edge_contacts(building, context);
  return added;
}

/// What that lays bare looks like the largest face.
void remove_plates(Union& envelope, std::vector<Polyhedron> plates, const Context& context) {
  Polyhedron& polyhedron = envelope.polyhedron;
  const Index entry = polyhedron.face_materials[largest_face(polyhedron)];
  plates.insert(plates.begin(), std::move(polyhedron));
  polyhedron = with_connected_faces(combine(Boolean::Operation::subtract, plates, true, context).polyhedron);
  polyhedron.materials.resize(envelope.sources.size());
  std::ranges::replace(polyhedron.face_materials, kNoIndex, entry);
}

/// Of the covered air.
double open_share(const OpenStoreys& storeys, const AirBasins& basins, double gap) {
  const std::vector<Index> regions = basins.regions(gap);
  const auto open = std::ranges::count_if(storeys.covered, [&](const Vec3& point) {
    const Index basin = basins.basin_at(point);
    return basin != kNoIndex && regions[basin] == AirBasins::kOutside;
  });
  return static_cast<double>(open) / static_cast<double>(storeys.covered.size());
}

/// Gives all of the enclosure but its solids.
Enclosure close_up_building(Union& building, double gap, Inside inside, const Context& context,
                            const ShareDone& progress) {
  Enclosure result;
  AirBasins basins(building.polyhedron, context);
  std::vector<Polyhedron> plates;
  const std::optional<OpenStoreys> storeys = find_open_storeys(building.polyhedron, basins, context);
  // Foundation walls stand on nothing too, but the rooms over them are closed.
  if (storeys && open_share(*storeys, basins, gap) > tolerance::kFloorlessShare) {
    result.missing_floor = storeys->foot;
    plates.push_back(add_plate(building, storeys->foot - tolerance::kPlate, context));
    basins = AirBasins(building.polyhedron, context);
    if (storeys->top && open_share(*storeys, basins, gap) > tolerance::kRooflessShare) {
      result.missing_roof = storeys->top;
      plates.push_back(add_plate(building, *storeys->top, context));
      basins = AirBasins(building.polyhedron, context);
    }
  }
  result.cell = basins.cell();
  result.leaks = seal(building, basins, gap, inside, context, progress);
  if (inside == Inside::is_dropped && !plates.empty()) remove_plates(building, std::move(plates), context);
  join_contacts(building, context);
  return result;
}

}  // namespace

Enclosure envelope_of(Union building, double gap, const Context& context, const ShareDone& progress) {
  Enclosure result = close_up_building(building, gap, Inside::is_dropped, context, progress);
  if (building.polyhedron.face_count() > 0) result.solids.push_back(outermost_shells(building, context));
  return result;
}

Enclosure air_of(Union building, double gap, const Context& context, const ShareDone& progress) {
  Enclosure result = close_up_building(building, gap, Inside::is_kept, context, progress);
  // Each cavity takes in what stands freely in it.
  std::vector<NestedShell> shells = nested_shells(building.polyhedron, context);
  for (const NestedShell& shell : shells) {
    if (shell.volume < 0 || shell.parent == kNoIndex) continue;
    NestedShell& cavity = shells[shell.parent];
    if (cavity.volume >= 0) continue;
    cavity.faces.insert(cavity.faces.end(), shell.faces.begin(), shell.faces.end());
    cavity.volume += shell.volume;
    cavity.area += shell.area;
  }
  std::ranges::stable_sort(shells, {}, &NestedShell::volume);
  for (const NestedShell& shell : shells) {
    if (shell.volume >= 0 || shell.thickness() < std::min(gap, tolerance::kThinnestAir)) continue;
    reverse(result.solids.emplace_back(extract(building, shell.faces)).polyhedron);
  }
  return result;
}

}  // namespace ifckernel::kernel
