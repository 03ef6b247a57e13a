// Solids that meet only along an edge or at a point have a union that is no manifold, and that no mesher can fill. Each
// such contact is buried in a rod as thin as a hair. A rod lies askew to everything that was drawn, so it seldom makes
// a contact of its own; if it does, the next round buries that in a thicker one. Faces stay planar, and nothing moves.
//
// A point is a contact if it lies on a face that it is no corner of, or has several fans of faces. An edge is one if
// it lies on a face other than its own two. Its ends then touch that face too, so only points are searched for.

#include "kernel/unite/contacts.hpp"

#include <algorithm>
#include <array>

#include "kernel/math/disjoint_sets.hpp"
#include "kernel/repair/patches.hpp"
#include "kernel/repair/shells.hpp"
#include "kernel/tolerances/unions.hpp"
#include "kernel/unite/face_index.hpp"
#include "kernel/unite/nested_shells.hpp"
#include "kernel/unite/prism.hpp"
#include "kernel/unite/union.hpp"

namespace ifckernel::kernel {
namespace {

/// A rod about a segment, or a cube about a point.
Polyhedron hair_about(const Vec3& from, const Vec3& to, double radius) {
  // Any directions will do that no building follows.
  constexpr Vec3 kAskew{0.41, 0.57, 0.71};
  constexpr double kTurn = 0.54;
  const Vec3 along = normalized(from == to ? kAskew : to - from);
  const Vec3 side = perpendicular(along);
  const Vec3 x = (side * std::cos(kTurn) + cross(along, side) * std::sin(kTurn)) * radius;
  const Vec3 y = cross(along, x);
  return parallelepiped(from - along * radius - x - y, 2 * x, 2 * y, to - from + along * (2 * radius));
}

class ContactSearch {
 public:
  ContactSearch(const Polyhedron& polyhedron, double reach, const Context& context)
      : polyhedron_(polyhedron),
        reach_(reach),
        context_(context),
        index_(polyhedron, context),
        edges_(polyhedron),
        face_of_(faces_of_corners(polyhedron)),
        contact_faces_(polyhedron.points.size(), kNoIndex) {}

  std::vector<Filler> hairs(double radius, bool only_edges) && {
    find_touched_faces();
    if (!only_edges) find_pinched_points();
    std::vector<Filler> hairs;
    const std::vector<Vec3>& points = polyhedron_.points;
    edges_.for_each_edge([&](Index low, std::span<const EdgeTable::Use> uses) {
      if (!is_contact(low, uses)) return;
      hairs.push_back({hair_about(points[low], points[uses[0].high], radius), face_of_[uses[0].corner]});
      contact_faces_[low] = contact_faces_[uses[0].high] = kNoIndex;
    });
    for (Index point = 0; !only_edges && point < points.size(); ++point) {
      if (contact_faces_[point] != kNoIndex)
        hairs.push_back({hair_about(points[point], points[point], radius), contact_faces_[point]});
    }
    return hairs;
  }

 private:
  using Touch = std::pair<Index, Index>;  ///< A point and a face.

  void find_touched_faces() {
    std::vector<Touch> own;
    own.reserve(polyhedron_.corner_count());
    for (Index corner = 0; corner < face_of_.size(); ++corner)
      own.emplace_back(polyhedron_.corners[corner], face_of_[corner]);
    std::ranges::sort(own);
    touched_starts_.reserve(polyhedron_.points.size() + 1);
    touched_.reserve(own.size());
    auto next = own.begin();
    for (Index point = 0; point < polyhedron_.points.size(); ++point) {
      constexpr Index kPointsPerCheck = 1024;
      if (point % kPointsPerCheck == 0) context_.checkpoint();
      const auto first = static_cast<Index>(touched_.size());
      touched_starts_.push_back(first);
      for (; next != own.end() && next->first == point; ++next) touched_.push_back(next->second);
      const auto end = static_cast<Index>(touched_.size());
      if (first == end) continue;
      const Vec3& at = polyhedron_.points[point];
      index_.for_each_near(grown({at, at}, reach_), [&](Index face) {
        if (std::binary_search(touched_.begin() + first, touched_.begin() + end, face)) return;
        if (index_.touches(face, at, reach_)) touched_.push_back(contact_faces_[point] = face);
      });
      if (touched_.size() > end) std::sort(touched_.begin() + first, touched_.end());
    }
    touched_starts_.push_back(static_cast<Index>(touched_.size()));
  }

  void find_pinched_points() {
    const std::vector<Index> twins = find_twins(polyhedron_, edges_);
    DisjointSets fans(twins.size());
    for_each_side(polyhedron_, [&](Index from, Index to) {
      if (twins[from] != kNoIndex) fans.unite(twins[from], to);
    });
    std::vector<bool> has_fan(polyhedron_.points.size());
    for (Index corner = 0; corner < twins.size(); ++corner) {
      if (fans.find(corner) != corner) continue;
      const Index point = polyhedron_.corners[corner];
      if (has_fan[point]) contact_faces_[point] = face_of_[corner];
      has_fan[point] = true;
    }
  }

  [[nodiscard]] std::span<const Index> touched_by(Index point) const {
    return std::span(touched_).subspan(touched_starts_[point], touched_starts_[point + 1] - touched_starts_[point]);
  }

  [[nodiscard]] bool is_contact(Index low, std::span<const EdgeTable::Use> uses) const {
    if (uses.size() != 2) return true;
    const Index high = uses[0].high;
    std::array ends{touched_by(low), touched_by(high)};
    if (ends[0].size() > ends[1].size()) std::swap(ends[0], ends[1]);
    return std::ranges::any_of(ends[0], [&](Index face) {
      return face != face_of_[uses[0].corner] && face != face_of_[uses[1].corner] &&
             std::ranges::binary_search(ends[1], face) &&
             index_.touches(face, (polyhedron_.points[low] + polyhedron_.points[high]) / 2, reach_);
    });
  }

  const Polyhedron& polyhedron_;
  double reach_;
  const Context& context_;
  FaceIndex index_;
  EdgeTable edges_;
  std::vector<Index> face_of_;
  std::vector<Index> contact_faces_;  ///< For each point that is a contact, some face there.
  std::vector<Index> touched_;        ///< The faces that each point touches or is a corner of, ascending.
  std::vector<Index> touched_starts_;
};

/// Returns whether there were any.
bool add_hairs(Union& united, double thickness, bool only_edges, const Context& context) {
  const double resolution = resolution_within(bounds(united.polyhedron));
  drop_flat_shells(united.polyhedron, resolution);
  std::vector<Filler> hairs = ContactSearch(united.polyhedron, tolerance::kContactFraction * resolution, context)
                                  .hairs(thickness * tolerance::kHairFactor * resolution, only_edges);
  if (hairs.empty()) return false;
  context.debug(0, "{} edges and points at which the surface touches itself are joined by a hair.", hairs.size());
  // Welding as coarsely as usual would bend the sides of a narrow wedge into each other, where a hair ends in one.
  fill(united, std::move(hairs), context, tolerance::kContactFraction);
  drop_flat_shells(united.polyhedron, resolution);
  return true;
}

}  // namespace

void join_contacts(Union& united, const Context& context) {
  constexpr double kSecondThickness = 2.3;
  if (add_hairs(united, 1, false, context)) add_hairs(united, kSecondThickness, false, context);
}

void join_edge_contacts(Union& united, const Context& context) { add_hairs(united, 1, true, context); }

}  // namespace ifckernel::kernel
