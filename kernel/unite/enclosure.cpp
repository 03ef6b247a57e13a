// What a building encloses. Without cracks that is plain from its shells: the outermost are its envelope, and each
// cavity is a volume of air. So cracks are plugged first, but only those that lead from one basin of air to another;
// grooves and other fine detail stay. A plug can leave a smaller crack beside it, so this goes on in rounds. What still
// leads outside at the end is a leak.

#include "kernel/unite/enclosure.hpp"

#include <algorithm>
#include <tuple>

#include "kernel/math/disjoint_sets.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/tolerances/unions.hpp"
#include "kernel/unite/contacts.hpp"
#include "kernel/unite/frontier.hpp"
#include "kernel/unite/nested_shells.hpp"
#include "kernel/unite/plugs.hpp"

namespace ifckernel::kernel {
namespace {

constexpr int kMostRounds = 12;

Union outermost_shells(const Union& united, const Context& context) {
  std::vector<Index> faces;
  for (const NestedShell& shell : nested_shells(united.polyhedron, context)) {
    if (shell.parent == kNoIndex && shell.volume > 0) faces.insert(faces.end(), shell.faces.begin(), shell.faces.end());
  }
  std::ranges::sort(faces);
  return extract(united, faces);
}

/// For each basin, the radius of the largest that it leads to, but not through the outside.
std::vector<double> radii_behind(const std::vector<Passage>& passages, const AirBasins& basins) {
  DisjointSets connected(basins.basin_count());
  for (const Passage& passage : passages) {
    if (passage.basins[0] != AirBasins::kOutside) connected.unite(passage.basins[0], passage.basins[1]);
  }
  std::vector<double> radii(basins.basin_count());
  for (Index basin = 0; basin < radii.size(); ++basin) radii[basin] = basins.radius(connected.find(basin));
  return radii;
}

/// The shortest passages out of a room run through the reveals of its opening, so their mean is its middle.
std::vector<Leak> leaks_among(std::vector<Passage> passages, const Union& building, const AirBasins& basins) {
  const std::vector<double> radii = radii_behind(passages, basins);
  const Box box = bounds(building.polyhedron);
  const Vec3 size = box.high - box.low;
  const double room =
      std::min(tolerance::kRoomRadius, tolerance::kRoomRadiusFraction * std::min({size.x, size.y, size.z}));
  std::erase_if(passages, [&](const Passage& passage) {
    return passage.basins[0] != AirBasins::kOutside || radii[passage.basins[1]] < room;
  });
  std::ranges::stable_sort(
      passages, {}, [&](const Passage& passage) { return std::pair(-radii[passage.basins[1]], passage.length); });
  std::vector<Leak> leaks;
  while (!passages.empty()) {
    const Passage shortest = passages.front();
    Box about;
    std::erase_if(passages, [&](const Passage& passage) {
      if (distance(passage.place, shortest.place) > tolerance::kLeakReach) return false;
      if (passage.length <= 2 * shortest.length) extend(about, passage.place);
      return true;
    });
    leaks.push_back({centre(about), building.sources[building.polyhedron.face_materials[shortest.face]].solid.item});
  }
  return leaks;
}

/// Returns the leaks. With `only_outside`, what is enclosed is dropped as soon as it is.
Enclosure seal(Union& building, double gap, bool only_outside, const Context& context, const ShareDone& progress) {
  if (building.polyhedron.face_count() == 0) return {};
  const AirBasins basins(building.polyhedron, context);
  const double widest = gap + tolerance::kFlush;
  for (int round = 0;; ++round) {
    if (progress) progress(static_cast<double>(round + 1) / (kMostRounds + 2));
    if (only_outside) building = outermost_shells(building, context);
    std::vector<Filler> fillers;
    {
      const FaceIndex surface(building.polyhedron, context);
      Frontier frontier = find_frontier(surface, basins, context);
      if (gap > 0 && round < kMostRounds) {
        fillers = plugs_between_faces(surface, frontier.is_on_a_passage, widest, context);
        if (fillers.empty()) fillers = boards_between_edges(surface, frontier.is_on_a_passage, widest, context);
      }
      context.debug(0, "{} ways lead from one basin of air to another, and {} cracks on them are plugged.",
                    frontier.passages.size(), fillers.size());
      if (fillers.empty()) return {{}, leaks_among(std::move(frontier.passages), building, basins), basins.cell()};
    }
    fill(building, std::move(fillers), context);
    join_contacts(building, context);
  }
}

}  // namespace

Enclosure envelope_of(Union building, double gap, const Context& context, const ShareDone& progress) {
  Enclosure result = seal(building, gap, true, context, progress);
  if (building.polyhedron.face_count() > 0) result.solids.push_back(std::move(building));
  return result;
}

Enclosure air_of(Union building, double gap, const Context& context, const ShareDone& progress) {
  Enclosure result = seal(building, gap, false, context, progress);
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
