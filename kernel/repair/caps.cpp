// Spans the holes of a polyhedron. Its border is walked into simple loops. A flat one gives a face, in which the flat
// loops that it surrounds in its plane are holes. Any other is spanned by the triangles of least area on its own points
// (Barequet and Sharir, "Filling Gaps in the Boundary of a Polyhedron", 1995), which finds the edge between two
// neighbouring faces that are both missing. Each border edge is walked backwards by exactly one cap.

#include "kernel/repair/caps.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "kernel/math/box.hpp"
#include "kernel/math/flattening.hpp"
#include "kernel/polygon/triangulate.hpp"
#include "kernel/repair/patches.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/healing.hpp"

namespace ifckernel::kernel {
namespace {

/// The least area takes cubic time. A longer rim is triangulated as it is seen along its area vector.
constexpr std::size_t kMostPointsForLeastArea = 100;

using Points = std::vector<Vec3>;

bool lies_in_plane(const Points& points, const Rim& rim, const Rim& plane) {
  const Vec3 normal = normalized(plane.area);
  return normal != Vec3{} && std::ranges::all_of(rim.points, [&](Index point) {
           return std::abs(dot(points[point] - points[plane.points[0]], normal)) <= tolerance::kGap;
         });
}

class RimFinder {
 public:
  explicit RimFinder(const HealedPolyhedron& healed)
      : healed_(healed),
        mesh_(healed.polyhedron),
        face_of_(faces_of_corners(mesh_)),
        next_(mesh_.corner_count()),
        walked_(mesh_.corner_count()),
        places_(mesh_.points.size()) {
    for_each_side(mesh_, [&](Index from, Index to) { next_[from] = to; });
  }

  std::vector<Rim> find() && {
    for (Index shell = 0; shell < healed_.shells.size(); ++shell) {
      for (const Index face : healed_.shells[shell].faces) {
        for (Index corner = mesh_.first_corner(face); corner < mesh_.first_corner(face + 1); ++corner) {
          if (healed_.twins[corner] == kNoIndex && !walked_[corner]) walk(corner, shell);
        }
      }
    }
    return std::move(rims_);
  }

 private:
  [[nodiscard]] Index next_on_border(Index corner) const {
    Index next = next_[corner];
    while (healed_.twins[next] != kNoIndex) next = next_[healed_.twins[next]];
    return next;
  }

  /// Holes that touch are one border, which is cut wherever it comes back to a point.
  void walk(Index start, Index shell) {
    std::vector<Index> open;
    for (Index corner = start; !walked_[corner]; corner = next_on_border(corner)) {
      walked_[corner] = true;
      Index& place = places_[mesh_.corners[corner]];
      if (place < open.size() && mesh_.corners[open[place]] == mesh_.corners[corner]) {
        add_rim(std::span(open).subspan(place), shell);
        open.resize(place);
      }
      place = static_cast<Index>(open.size());
      open.push_back(corner);
    }
    add_rim(open, shell);
  }

  void add_rim(std::span<const Index> corners, Index shell) {
    if (corners.size() < 3) return;
    Rim& rim = rims_.emplace_back();
    rim.shell = shell;
    const auto at = [&](Index corner) {
      return mesh_.points[mesh_.corners[corner]] - mesh_.points[mesh_.corners[corners[0]]];
    };
    std::for_each(corners.rbegin(), corners.rend(), [&](Index corner) {
      rim.points.push_back(mesh_.corners[next_[corner]]);
      rim.faces.push_back(face_of_[corner]);
      rim.area += cross(at(next_[corner]), at(corner)) / 2;
    });
    rim.flat = lies_in_plane(mesh_.points, rim, rim);
  }

  const HealedPolyhedron& healed_;
  const Polyhedron& mesh_;
  std::vector<Index> face_of_;
  std::vector<Index> next_;
  std::vector<bool> walked_;
  std::vector<Index> places_;  ///< Where each point was last seen on the border that is being walked.
  std::vector<Rim> rims_;
};

std::vector<Vec2> outline_of(const Points& points, const Rim& rim, const Flattening& flatten) {
  std::vector<Vec2> outline;
  outline.reserve(rim.points.size());
  for (const Index point : rim.points) outline.push_back(flatten(points[point]));
  return outline;
}

bool is_hole_in(const Points& points, const Rim& inner, const Rim& outer, std::span<const Vec2> outline) {
  if (!inner.flat || norm(inner.area) >= norm(outer.area) || !lies_in_plane(points, inner, outer)) return false;
  const Flattening flatten(outer.area);
  return std::ranges::all_of(inner.points,
                             [&](Index point) { return winding_number(outline, flatten(points[point])) != 0; });
}

/// For each rim, the smallest that surrounds it in its plane, or kNoIndex. Rims are given from the largest down.
std::vector<Index> surrounding_rims(const Points& points, const std::vector<Rim>& rims, const Context& context) {
  const Vec3 slant = normalized({3, 5, 7});  // So that rims in a row along an axis are told apart.
  const auto height_of = [&](Index point) { return dot(points[point], slant); };
  const auto first_height = [&](Index rim) { return height_of(rims[rim].points[0]); };
  std::vector<Index> by_height(rims.size());
  std::iota(by_height.begin(), by_height.end(), 0);
  std::ranges::sort(by_height, {}, first_height);

  std::vector<Index> around(rims.size(), kNoIndex);
  for (Index outer = 0; outer < rims.size(); ++outer) {
    if (!rims[outer].flat) continue;
    context.checkpoint();
    const auto [lowest, highest] = std::ranges::minmax(rims[outer].points, {}, height_of);
    const std::span<const Index> nearby(std::ranges::lower_bound(by_height, height_of(lowest), {}, first_height),
                                        std::ranges::upper_bound(by_height, height_of(highest), {}, first_height));
    const std::vector<Vec2> outline = outline_of(points, rims[outer], Flattening(rims[outer].area));
    for (const Index inner : nearby) {
      if (inner > outer && is_hole_in(points, rims[inner], rims[outer], outline)) around[inner] = outer;
    }
  }
  return around;
}

double area_of(const Points& points, const Triangle& triangle) {
  return norm(cross(points[triangle[1]] - points[triangle[0]], points[triangle[2]] - points[triangle[0]])) / 2;
}

/// Dynamic programming over the chords of the rim. A triangle along a line is taken only if there is no other way.
std::vector<Triangle> span_by_least_area(const Points& points, const Rim& rim) {
  const std::size_t count = rim.points.size();
  Box box;
  for (const Index point : rim.points) extend(box, points[point]);
  const double size = diagonal(box);
  const auto triangle = [&](std::size_t a, std::size_t b, std::size_t c) {
    return Triangle{rim.points[a], rim.points[b], rim.points[c]};
  };
  struct Choice {
    double cost = 0;
    std::size_t apex = 0;
  };
  std::vector<Choice> best(count * count);
  for (std::size_t length = 2; length < count; ++length) {
    for (std::size_t from = 0, to = length; to < count; ++from, ++to) {
      Choice choice{std::numeric_limits<double>::infinity(), from + 1};
      for (std::size_t apex = from + 1; apex < to; ++apex) {
        const double area = area_of(points, triangle(from, apex, to));
        const double cost = best[from * count + apex].cost + best[apex * count + to].cost +
                            (area > tolerance::kPoint * size ? area : size * size);
        if (cost < choice.cost) choice = {cost, apex};
      }
      best[from * count + to] = choice;
    }
  }
  std::vector<Triangle> triangles;
  std::vector<std::pair<std::size_t, std::size_t>> chords{{0, count - 1}};
  while (!chords.empty()) {
    const auto [from, to] = chords.back();
    chords.pop_back();
    if (to - from < 2) continue;
    const std::size_t apex = best[from * count + to].apex;
    triangles.push_back(triangle(from, apex, to));
    chords.insert(chords.end(), {{from, apex}, {apex, to}});
  }
  return triangles;
}

std::vector<Triangle> span_by_projection(const Points& points, const Rim& rim) {
  std::vector<Triangle> triangles;
  triangulate(outline_of(points, rim, Flattening(rim.area)),
              std::array{Index{0}, static_cast<Index>(rim.points.size())}, triangles);
  for (Triangle& triangle : triangles) {
    for (Index& place : triangle) place = rim.points[place];
  }
  return triangles;
}

Cap cap_on(const Points& points, Rim rim) {
  Cap cap;
  if (rim.flat) {
    cap.area = norm(rim.area);
  } else {
    cap.triangles = rim.points.size() <= kMostPointsForLeastArea ? span_by_least_area(points, rim)
                                                                 : span_by_projection(points, rim);
    for (const Triangle& triangle : cap.triangles) cap.area += area_of(points, triangle);
  }
  cap.rims.push_back(std::move(rim));
  return cap;
}

}  // namespace

std::vector<Cap> find_caps(const HealedPolyhedron& healed, const Context& context) {
  const Points& points = healed.polyhedron.points;
  std::vector<Rim> rims = RimFinder(healed).find();
  std::ranges::stable_sort(rims, std::greater{}, [](const Rim& rim) { return norm(rim.area); });
  const std::vector<Index> around = surrounding_rims(points, rims, context);
  std::vector<Cap> caps;
  std::vector<Index> cap_of(rims.size(), kNoIndex);  // Of outer rims.
  for (Index rim = 0; rim < rims.size(); ++rim) {
    context.checkpoint();
    const Index host = around[rim] == kNoIndex ? kNoIndex : cap_of[around[rim]];
    if (host != kNoIndex && dot(rims[rim].area, caps[host].rims[0].area) < 0) {
      caps[host].area -= norm(rims[rim].area);
      caps[host].rims.push_back(std::move(rims[rim]));
    } else {
      cap_of[rim] = static_cast<Index>(caps.size());
      caps.push_back(cap_on(points, std::move(rims[rim])));
    }
  }
  return caps;
}

void add_cap(const Polyhedron& source, const Cap& cap, Polyhedron& target) {
  const auto add_loop = [&](std::span<const Index> points) {
    target.corners.insert(target.corners.end(), points.begin(), points.end());
    target.end_loop();
  };
  const Index like = cap.rims[0].faces[0];
  if (cap.rims[0].flat) {
    for (const Rim& rim : cap.rims) add_loop(rim.points);
    end_face_like(source, like, target);
  }
  for (const Triangle& triangle : cap.triangles) {
    add_loop(triangle);
    end_face_like(source, like, target);
  }
  if (!source.normals.empty()) target.normals.resize(target.corner_count());
  if (!source.tex_coords.empty()) target.tex_coords.resize(target.corner_count());
}

}  // namespace ifckernel::kernel
