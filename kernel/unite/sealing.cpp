// Plugs only those cracks that lead from one region of air to another, so grooves and other fine detail stay. A plug
// can leave a smaller crack beside it, so this goes on in rounds: first for narrow cracks about any air, and then for
// wider ones about rooms. What still leads outside at the end is a leak, so nothing rests on the rounds being enough.

#include "kernel/unite/sealing.hpp"

#include <algorithm>
#include <map>

#include "kernel/math/disjoint_sets.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/tolerances/unions.hpp"
#include "kernel/unite/contacts.hpp"
#include "kernel/unite/frontier.hpp"
#include "kernel/unite/nested_shells.hpp"
#include "kernel/unite/plugs.hpp"

namespace ifckernel::kernel {
namespace {

// Where an opening cannot be closed, plugs may go on growing on plugs.
constexpr int kMostRounds = 8;
constexpr std::size_t kSpareFillers = 500;
constexpr std::size_t kFacesPerFiller = 20;

double least_room_radius(const Box& box) {
  const Vec3 size = box.high - box.low;
  return std::min(tolerance::kRoomRadius, tolerance::kRoomRadiusFraction * std::min({size.x, size.y, size.z}));
}

std::vector<Passage> between_regions(std::vector<Passage> passages, const std::vector<Index>& regions) {
  std::erase_if(passages, [&](const Passage& way) { return regions[way.basins[0]] == regions[way.basins[1]]; });
  return passages;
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

/// By their basins. If the inside is dropped, only those out of it matter.
std::map<std::array<Index, 2>, std::vector<Passage>> between_rooms(const std::vector<Passage>& passages,
                                                                   const AirBasins& basins, double gap, double room,
                                                                   Inside inside) {
  const std::vector<Index> regions = basins.regions(gap);
  const std::vector<double> radii = radii_behind(passages, basins);
  std::map<std::array<Index, 2>, std::vector<Passage>> groups;
  for (const Passage& way : between_regions(passages, regions)) {
    const auto [larger, smaller] = std::minmax(regions[way.basins[0]], regions[way.basins[1]]);
    const bool matters = larger == AirBasins::kOutside ? radii[way.basins[1]] >= room
                                                       : inside == Inside::is_kept && basins.radius(smaller) >= room;
    if (matters) groups[way.basins].push_back(way);
  }
  return groups;
}

std::vector<Filler> fillers_within(double width, const Box& place, const FaceIndex& surface,
                                   std::span<const Step> steps, const Context& context) {
  for (const auto find : {plugs_between_faces, boards_between_edges}) {
    std::vector<Filler> fillers = find(surface, steps, width, context);
    std::erase_if(fillers,
                  [&](const Filler& filler) { return !place.empty() && !overlap(place, bounds(filler.polyhedron)); });
    if (!fillers.empty()) return fillers;
  }
  return {};
}

std::vector<Step> sides_near(const Box& place, const FaceIndex& surface) {
  const std::vector<Vec3>& points = surface.polyhedron().points;
  std::vector<Step> sides;
  surface.for_each_near(place, [&](Index face) {
    surface.for_each_side_of(face, [&](Index from, Index to) {
      if (overlap(place, box_about(points[from], points[to]))) sides.push_back({from, to, face});
    });
  });
  return sides;
}

/// Of a neck that the grid shows, only that is filled. Any other opening is narrower than a few cells; its narrowest
/// places come first, so that nothing larger is filled on a way that those close.
std::vector<Filler> opening_fillers(const FaceIndex& surface, std::span<const Step> steps, const Box& neck, double cell,
                                    double gap, const Context& context) {
  if (!neck.empty()) {
    std::vector<Filler> fillers = fillers_within(gap, neck, surface, steps, context);
    return fillers.empty() ? fillers_within(gap, neck, surface, sides_near(grown(neck, gap), surface), context)
                           : fillers;
  }
  const double widest = std::min(gap, 3 * cell);
  for (double width = std::min(widest, tolerance::kNarrowCrack);; width = std::min(widest, 3 * width)) {
    std::vector<Filler> fillers = fillers_within(width, {}, surface, steps, context);
    if (!fillers.empty() || width == widest) return fillers;
  }
}

/// The shortest passages out of a room run through the reveals of its opening, so their middle is its middle.
std::vector<Leak> leaks_among(std::vector<Passage> passages, const Union& building, const AirBasins& basins,
                              double room) {
  const std::vector<double> radii = radii_behind(passages, basins);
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

}  // namespace

Union outermost_shells(const Union& united, const Context& context) {
  std::vector<Index> faces;
  for (const NestedShell& shell : nested_shells(united.polyhedron, context)) {
    if (shell.parent == kNoIndex && shell.volume > 0) faces.insert(faces.end(), shell.faces.begin(), shell.faces.end());
  }
  std::ranges::sort(faces);
  return extract(united, faces);
}

std::vector<Leak> seal(Union& building, const AirBasins& basins, double gap, Inside inside, const Context& context,
                       const ShareDone& progress) {
  const double room = least_room_radius(bounds(building.polyhedron));
  const double wide = gap + tolerance::kFlush;
  const double narrow = std::min(wide, tolerance::kNarrowCrack);
  std::size_t wide_fillers_left = kSpareFillers + building.polyhedron.face_count() / kFacesPerFiller;
  for (int round = 0, wide_rounds = 0;; ++round) {
    if (progress) progress(1 - 2.0 / (round + 3));
    if (inside == Inside::is_dropped) building = outermost_shells(building, context);
    std::vector<Filler> fillers;
    {
      const FaceIndex surface(building.polyhedron, context);
      const Frontier frontier(surface, basins, context);
      const std::vector<Passage> passages = frontier.passages();
      const bool may_go_on = gap > 0 && wide_rounds < kMostRounds;
      if (may_go_on && wide_rounds == 0 && round < kMostRounds) {
        const std::vector<Step> steps = frontier.steps_of(between_regions(passages, basins.regions(narrow)));
        fillers = fillers_within(narrow, {}, surface, steps, context);
      }
      if (may_go_on && fillers.empty()) {
        ++wide_rounds;
        for (const auto& [pair, ways] : between_rooms(passages, basins, wide, room, inside)) {
          std::ranges::move(
              opening_fillers(surface, frontier.steps_of(ways), basins.neck(pair), basins.cell(), wide, context),
              std::back_inserter(fillers));
        }
        if (fillers.size() > wide_fillers_left) fillers.clear();
        wide_fillers_left -= fillers.size();
      }
      context.debug(0, "{} ways lead from one basin of air to another, and {} cracks on them are plugged.",
                    passages.size(), fillers.size());
      if (fillers.empty()) return leaks_among(passages, building, basins, room);
    }
    fill(building, std::move(fillers), context);
    join_edge_contacts(building, context);
  }
}

}  // namespace ifckernel::kernel
