#include "kernel/repair/shells.hpp"

#include <algorithm>
#include <numeric>

#include "kernel/math/box.hpp"
#include "kernel/math/disjoint_sets.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/healing.hpp"

namespace ifckernel::kernel {
namespace {

using Uses = std::span<const EdgeTable::Use>;

std::vector<Index> faces_of_corners(const Polyhedron& polyhedron) {
  std::vector<Index> faces(polyhedron.corner_count());
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    std::fill(faces.begin() + polyhedron.first_corner(face), faces.begin() + polyhedron.first_corner(face + 1), face);
  }
  return faces;
}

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
    const double angle =
        std::atan2(dot(inward, y), dot(inward, x)) + (use.rising ? -tolerance::kKink : tolerance::kKink);
    fan.emplace_back(std::remainder(angle, kTwoPi), use);
  }
  std::ranges::stable_sort(fan, {}, [](const auto& entry) { return entry.first; });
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

struct ShellExtent {
  double volume = 0;
  Box box;
};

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
  if (std::abs(extent.volume) <= tolerance::kProjection * size * size) extent.volume = 0;
  return extent;
}

/// By the solid angle that the shell fills, which no unlucky ray can upset.
bool encloses(const Polyhedron& polyhedron, const PolyhedronShell& shell, const Vec3& point) {
  double half_angle = 0;
  for (const Index face : shell.faces) {
    for (Index loop = polyhedron.face_starts[face]; loop < polyhedron.face_starts[face + 1]; ++loop) {
      const std::span<const Index> points = polyhedron.loop(loop);
      const auto towards = [&](std::size_t i) { return normalized(polyhedron.points[points[i]] - point); };
      const Vec3 a = towards(0);
      for (std::size_t i = 2; i < points.size(); ++i) {
        const Vec3 b = towards(i - 1);
        const Vec3 c = towards(i);
        half_angle += std::atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
      }
    }
  }
  return std::abs(half_angle) > kPi;
}

bool holds(const Box& outer, const Box& inner) {
  const Box clip_box = grown(outer, tolerance::kCrack);
  return overlap(clip_box, {inner.low, inner.low}) && overlap(clip_box, {inner.high, inner.high});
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
  // Each face stands twice: as it is, and turned over. A set is one side of a patch.
  const std::vector<Index> face_of = faces_of_corners(polyhedron);
  DisjointSets sides(2 * polyhedron.face_count());
  bool disagree = false;
  const EdgeTable edges(polyhedron);
  for (const bool agreeing : {true, false}) {
    edges.for_each_edge([&](Index /*low*/, Uses uses) {
      if (uses.size() != 2 || (uses[0].rising != uses[1].rising) != agreeing) return;
      const Index a = 2 * face_of[uses[0].corner];
      const Index b = 2 * face_of[uses[1].corner] + (agreeing ? 0 : 1);
      if (sides.find(a) == sides.find(b ^ 1U)) return;  // The patch has only one side.
      sides.unite(a, b);
      sides.unite(a ^ 1U, b ^ 1U);
      disagree = disagree || !agreeing;
    });
  }
  if (!disagree) return false;

  std::vector<double> areas(2 * polyhedron.face_count());
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    areas[sides.find(2 * face)] += norm(face_area_vector(polyhedron, face));
  }
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    const Index kept = sides.find(2 * face);
    const Index reversed = sides.find(2 * face + 1);
    if (std::pair(areas[reversed], kept) > std::pair(areas[kept], reversed)) reverse_face(polyhedron, face);
  }
  return true;
}

std::vector<Index> find_twins(const Polyhedron& polyhedron, const EdgeTable& edges) {
  std::vector<Index> twins(polyhedron.corner_count(), kNoIndex);
  std::vector<Index> face_of;
  edges.for_each_edge([&](Index low, Uses uses) {
    if (uses.size() == 2 && uses[0].rising != uses[1].rising) {
      twins[uses[0].corner] = uses[1].corner;
      twins[uses[1].corner] = uses[0].corner;
    } else if (uses.size() > 2) {
      if (face_of.empty()) face_of = faces_of_corners(polyhedron);
      pair_radially(polyhedron, face_of, low, uses, twins);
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
  std::vector<PolyhedronShell> shells;
  std::vector<Index> shell_of(polyhedron.face_count());
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    const Index first = sets.find(face);
    shell_of[face] = first == face ? static_cast<Index>(shells.size()) : shell_of[first];
    if (first == face) shells.push_back({{}, true});
    shells[shell_of[face]].faces.push_back(face);
  }
  for (Index corner = 0; corner < twins.size(); ++corner) {
    if (twins[corner] == kNoIndex) shells[shell_of[face_of[corner]]].closed = false;
  }
  return shells;
}

bool orient_outward(HealedPolyhedron& healed) {
  const Polyhedron& polyhedron = healed.polyhedron;
  std::vector<PolyhedronShell>& shells = healed.shells;
  std::vector<ShellExtent> extents(shells.size());
  std::vector<Index> by_size;
  for (Index i = 0; i < shells.size(); ++i) {
    if (shells[i].closed) extents[i] = extent_of(polyhedron, shells[i]);
    if (extents[i].volume != 0) by_size.push_back(i);
  }
  const auto inverted = [&](Index i) { return extents[i].volume < 0; };
  if (std::ranges::none_of(by_size, inverted)) return false;

  // A cavity is a shell that faces the other way than the smallest shell around it, which is no cavity itself.
  std::ranges::stable_sort(by_size, std::greater{}, [&](Index i) { return std::abs(extents[i].volume); });
  for (std::size_t k = std::ranges::all_of(by_size, inverted) ? by_size.size() : 1; k < by_size.size(); ++k) {
    const Index inner = by_size[k];
    const Vec3& point = polyhedron.points[polyhedron.corners[polyhedron.first_corner(shells[inner].faces[0])]];
    const Vec3 probe = point + normalized(centre(extents[inner].box) - point) * tolerance::kCrack;
    for (std::size_t j = k; j-- > 0;) {
      const Index outer = by_size[j];
      if (!holds(extents[outer].box, extents[inner].box) || !encloses(polyhedron, shells[outer], probe)) continue;
      if (inverted(outer) != inverted(inner) && shells[outer].cavity_of == kNoIndex) shells[inner].cavity_of = outer;
      break;
    }
  }

  std::vector<Index> inside_out;
  for (const Index i : by_size) {
    if (inverted(i) != (shells[i].cavity_of != kNoIndex))
      std::ranges::copy(shells[i].faces, std::back_inserter(inside_out));
  }
  if (!inside_out.empty()) reverse_faces(healed, inside_out);
  return !inside_out.empty();
}

}  // namespace ifckernel::kernel
