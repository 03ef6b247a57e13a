// Finds the shells of a polyhedron. Half-edges are paired as twins, radially and without fins where more than two faces
// meet, so that each shell is a manifold; face_graph.hpp orients and groups the faces. Closed shells are nested by the
// winding number of one point. Afterwards outer shells have a positive volume, and cavities a negative one.

#include "kernel/repair/shells.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "kernel/math/box.hpp"
#include "kernel/math/disjoint_sets.hpp"
#include "kernel/repair/enclosure.hpp"
#include "kernel/repair/face_graph.hpp"
#include "kernel/repair/fins.hpp"
#include "kernel/repair/patches.hpp"
#include "kernel/tolerances/healing.hpp"
#include "platform/assertion.hpp"

namespace ifckernel::kernel {
namespace {

using Uses = std::span<const EdgeTable::Use>;

/// Pairs the faces about an edge so that each pair has one wedge of material between it.
void pair_radially(const Polyhedron& polyhedron, const std::vector<Index>& face_of, Index low, Uses uses,
                   std::vector<Index>& twins) {
  const Vec3 axis = normalized(polyhedron.points[uses[0].high] - polyhedron.points[low]);
  const Vec3 x = perpendicular(axis);
  const Vec3 y = cross(axis, x);
  std::vector<std::pair<double, EdgeTable::Use>> fan;
  for (const EdgeTable::Use& use : uses) {
    const Vec3 inward = cross(face_area_vector(polyhedron, face_of[use.corner]), use.rising ? axis : -axis);
    // Material lies ahead of a falling face and behind a rising one. Faces that coincide lean towards theirs.
    const double lean = use.rising ? -tolerance::kCoincidentFaceAngle : tolerance::kCoincidentFaceAngle;
    const double angle = std::atan2(dot(inward, y), dot(inward, x)) + lean;
    fan.emplace_back(std::remainder(angle, kTwoPi), use);
  }
  std::ranges::stable_sort(fan, {}, [](const auto& entry) { return entry.first; });
  // Like brackets: a falling face opens a wedge and a rising one closes it. The second round closes those that wrap.
  std::vector<Index> open;
  for (std::size_t i = 0; i < 2 * fan.size(); ++i) {
    const EdgeTable::Use& use = fan[i % fan.size()].second;
    if (!use.rising) {
      if (i < fan.size()) open.push_back(use.corner);
    } else if (twins[use.corner] == kNoIndex && !open.empty()) {
      twins[use.corner] = open.back();
      twins[open.back()] = use.corner;
      open.pop_back();
    }
  }
}

ShellExtent extent_of(const Polyhedron& polyhedron, const PolyhedronShell& shell) {
  const auto point = [&](Index corner) { return polyhedron.points[polyhedron.corners[corner]]; };
  const Vec3 anchor = point(polyhedron.first_corner(shell.faces[0]));
  ShellExtent extent;
  for (const Index face : shell.faces) {
    const Index first = polyhedron.first_corner(face);
    extent.volume += dot(point(first) - anchor, face_area_vector(polyhedron, face)) / 3;
    for (Index corner = first; corner < polyhedron.first_corner(face + 1); ++corner) extend(extent.box, point(corner));
  }
  const double size = diagonal(extent.box);
  if (std::abs(extent.volume) <= tolerance::kFlatShell * size * size) extent.volume = 0;
  return extent;
}

bool contains(const Box& outer, const Box& inner) {
  const Box around = grown(outer, tolerance::kContainmentSlack);
  return overlap(around, {inner.low, inner.low}) && overlap(around, {inner.high, inner.high});
}

/// Each side keeps its twin: paired anew, faces about a shared edge could end up in different shells.
void reverse_faces(HealedPolyhedron& healed, std::span<const Index> faces) {
  Polyhedron& polyhedron = healed.polyhedron;
  std::vector<Index> new_starts(polyhedron.corner_count());
  std::iota(new_starts.begin(), new_starts.end(), 0);
  for (const Index face : faces) {
    for (Index loop = polyhedron.face_starts[face]; loop < polyhedron.face_starts[face + 1]; ++loop) {
      const Index mirror = polyhedron.loop_starts[loop] + polyhedron.loop_starts[loop + 1] - 1;
      for_each_side(polyhedron, loop, [&](Index from, Index to) { new_starts[from] = mirror - to; });
    }
    reverse_face(polyhedron, face);
  }
  std::vector<Index> twins(new_starts.size(), kNoIndex);
  for (Index corner = 0; corner < twins.size(); ++corner) {
    if (healed.twins[corner] != kNoIndex) twins[new_starts[corner]] = new_starts[healed.twins[corner]];
  }
  healed.twins = std::move(twins);
}

}  // namespace

bool orient_consistently(Polyhedron& polyhedron) {
  const std::vector<Index> face_of = faces_of_corners(polyhedron);
  std::vector<FaceLink> links;
  links.reserve(polyhedron.corner_count() / 2);
  EdgeTable(polyhedron).for_each_edge([&](Index /*low*/, Uses uses) {
    if (uses.size() != 2) return;
    links.push_back({face_of[uses[0].corner], face_of[uses[1].corner], uses[0].rising != uses[1].rising});
  });
  const auto area_of = [&](Index face) { return norm(face_area_vector(polyhedron, face)); };
  const std::vector<Index> faces = faces_to_reverse(polyhedron.face_count(), links, area_of);
  for (const Index face : faces) reverse_face(polyhedron, face);
  return !faces.empty();
}

std::vector<Index> find_twins(const Polyhedron& polyhedron, const EdgeTable& edges) {
  std::vector<Index> twins(polyhedron.corner_count(), kNoIndex);
  std::vector<Index> face_of;
  std::optional<Fins> fins;
  edges.for_each_edge([&](Index low, Uses uses) {
    if (uses.size() == 2 && uses[0].rising != uses[1].rising) {
      twins[uses[0].corner] = uses[1].corner;
      twins[uses[1].corner] = uses[0].corner;
    } else if (uses.size() > 2) {
      if (face_of.empty()) face_of = faces_of_corners(polyhedron);
      if (EdgeTable::is_balanced(uses)) return pair_radially(polyhedron, face_of, low, uses, twins);
      if (!fins) fins.emplace(polyhedron, edges, face_of);
      if (const auto kept = fins->without_fins(uses); !kept.empty())
        pair_radially(polyhedron, face_of, low, kept, twins);
    }
  });
  return twins;
}

std::vector<PolyhedronShell> find_shells(const Polyhedron& polyhedron, const std::vector<Index>& twins) {
  const std::vector<Index> face_of = faces_of_corners(polyhedron);
  DisjointSets sets(polyhedron.face_count());
  for (Index corner = 0; corner < twins.size(); ++corner) {
    if (twins[corner] < corner) sets.unite(face_of[corner], face_of[twins[corner]]);
  }
  FaceGroups groups = group_faces(polyhedron.face_count(), sets);
  std::vector<PolyhedronShell> shells;
  shells.reserve(groups.faces.size());
  for (std::vector<Index>& faces : groups.faces) shells.push_back({std::move(faces), true});
  for (Index corner = 0; corner < twins.size(); ++corner) {
    if (twins[corner] == kNoIndex) shells[groups.group_of[face_of[corner]]].closed = false;
  }
  return shells;
}

std::vector<ShellExtent> extents_of(const HealedPolyhedron& healed) {
  std::vector<ShellExtent> extents;
  extents.reserve(healed.shells.size());
  for (const PolyhedronShell& shell : healed.shells)
    extents.push_back(shell.closed ? extent_of(healed.polyhedron, shell) : ShellExtent{});
  return extents;
}

bool orient_outward(HealedPolyhedron& healed, const std::vector<ShellExtent>& extents, const Context& context) {
  const Polyhedron& polyhedron = healed.polyhedron;
  std::vector<PolyhedronShell>& shells = healed.shells;
  std::vector<Index> by_size;
  for (Index i = 0; i < shells.size(); ++i) {
    if (extents[i].volume != 0) by_size.push_back(i);
  }
  const auto inverted = [&](Index i) { return extents[i].volume < 0; };
  if (std::ranges::none_of(by_size, inverted)) return false;

  // A cavity is a shell that faces the other way than the smallest shell around it, which is no cavity itself.
  std::ranges::stable_sort(by_size, std::greater{}, [&](Index i) { return std::abs(extents[i].volume); });
  const bool may_have_cavities = !std::ranges::all_of(by_size, inverted);
  for (std::size_t k = 1; may_have_cavities && k < by_size.size(); ++k) {
    context.checkpoint();
    const Index inner = by_size[k];
    const Vec3& point = polyhedron.points[polyhedron.corners[polyhedron.first_corner(shells[inner].faces[0])]];
    const Vec3 probe = point + normalized(centre(extents[inner].box) - point) * tolerance::kShellProbeInset;
    for (std::size_t j = k; j-- > 0;) {
      const Index outer = by_size[j];
      if (!contains(extents[outer].box, extents[inner].box) || !encloses(polyhedron, shells[outer].faces, probe))
        continue;
      if (inverted(outer) != inverted(inner) && shells[outer].cavity_of == kNoIndex) shells[inner].cavity_of = outer;
      break;
    }
  }

  std::vector<Index> inside_out;
  for (const Index i : by_size) {
    const bool is_cavity = shells[i].cavity_of != kNoIndex;
    IFCKERNEL_ASSERT(!is_cavity || shells[shells[i].cavity_of].cavity_of == kNoIndex,
                     "a cavity lies in an outer shell");
    if (inverted(i) != is_cavity) std::ranges::copy(shells[i].faces, std::back_inserter(inside_out));
  }
  if (!inside_out.empty()) reverse_faces(healed, inside_out);
  return !inside_out.empty();
}

}  // namespace ifckernel::kernel
