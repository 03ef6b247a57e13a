// The Hausdorff distance between two meshes, by covering. Each triangle of one is cut up until every piece lies near a
// triangle of the other: the piece's middle finds such a triangle, and all that is near that one is cut away. A middle
// that finds none is a deviation, and from then on anything nearer than that counts as near. So no point is left out,
// and the work follows the overlay of the two meshes and not the tolerance. What is cut away has straight bevels where
// it should be round, so between corners, a point may pass that is up to 1.8 times too far.
#include "kernel/proximity/surface_deviation.hpp"

#include <algorithm>
#include <cmath>
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/measures.hpp"

namespace ifckernel::kernel {
namespace {

using Polygon = std::vector<Vec3>;
using Nearest = IndexedSurface::Nearest;

constexpr std::size_t kQueriesPerCheckpoint = 1024;

/// Moves what lies beyond the plane through `origin` out of a convex polygon, and returns it.
Polygon cut_off(Polygon& polygon, const Vec3& origin, const Vec3& normal) {
  const auto height = [&](const Vec3& point) { return dot(point - origin, normal); };
  if (std::ranges::none_of(polygon, [&](const Vec3& point) { return height(point) > 0; })) return {};
  Polygon below;
  Polygon beyond;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Vec3& from = polygon[i];
    const Vec3& to = polygon[(i + 1) % polygon.size()];
    (height(from) > 0 ? beyond : below).push_back(from);
    if ((height(from) > 0) == (height(to) > 0)) continue;
    below.push_back(lerp(from, to, height(from) / (height(from) - height(to))));
    beyond.push_back(below.back());
  }
  polygon = std::move(below);
  return beyond;
}

/// Adds to `rest` the parts of the polygon outside a bevelled plate that holds all points within `radius` of the
/// triangle.
void take_away(Polygon polygon, const Corners& corners, double radius, std::vector<Polygon>& rest) {
  std::array<Vec3, 3> sides;
  for (std::size_t k = 0; k < 3; ++k) sides[k] = normalized(corners[(k + 1) % 3] - corners[k]);
  const Vec3 longest = std::ranges::max(sides, {}, squared_norm);
  const Transform axes = frame({}, squared_norm(longest) > 0 ? longest : Vec3{0, 0, 1}, cross(sides[0], sides[1]));
  const Vec3& normal = axes.x_axis;
  for (const Vec3& direction :
       {normal, -normal, cross(sides[0], normal), cross(sides[1], normal), cross(sides[2], normal), sides[2] - sides[0],
        sides[0] - sides[1], sides[1] - sides[2], axes.y_axis, -axes.y_axis, axes.z_axis, -axes.z_axis}) {
    if (!(squared_norm(direction) > 0)) continue;
    const Vec3 unit = normalized(direction);
    const Vec3 outermost = std::ranges::max(corners, {}, [&](const Vec3& at) { return dot(at - corners[0], unit); });
    if (Polygon beyond = cut_off(polygon, outermost + unit * radius, unit); !beyond.empty())
      rest.push_back(std::move(beyond));
  }
}

Vec3 middle_of(const Polygon& polygon) {
  Vec3 sum;
  for (const Vec3& point : polygon) sum += point - polygon.front();
  return polygon.front() + sum / static_cast<double>(polygon.size());
}

class DeviationSearch {
 public:
  /// It passes over what is not `margin` times as far as what it has found, and ends once that is `satisfying`.
  DeviationSearch(const IndexedSurface& first, const IndexedSurface& second, double leeway, double margin,
                  double satisfying, const Context& context)
      : first_(first),
        second_(second),
        tight_(leeway + first.inaccuracy().rounding + second.inaccuracy().rounding),
        loose_(tight_ + first.inaccuracy().deflection + second.inaccuracy().deflection),
        margin_(margin),
        satisfying_(satisfying),
        context_(context) {}

  void ignore_joints() { ignores_joints_ = true; }

  /// A point that is likely to be far lets the search pass over more.
  void try_point(const Vec3& point, bool is_on_first) {
    is_on_first_ = is_on_first;
    cover(point, {true, {}});
  }

  std::optional<Deviation> finish() {
    for (const bool is_on_first : {false, true}) {
      is_on_first_ = is_on_first;
      last_ = other().patches().front().corners(0);
      for (const Patch& patch : own().patches()) search(patch);
    }
    return greatest_;
  }

 private:
  /// A triangle of the other surface, and how far from it a point may be.
  struct Cover {
    Corners corners;
    double radius;
  };

  /// The triangle that a point is of.
  struct Source {
    bool is_faceted;
    Vec3 normal;  ///< Zero unless joints are ignored.
  };

  [[nodiscard]] const IndexedSurface& own() const { return is_on_first_ ? first_ : second_; }
  [[nodiscard]] const IndexedSurface& other() const { return is_on_first_ ? second_ : first_; }
  [[nodiscard]] double level() const { return greatest_ ? greatest_->distance * margin_ : 0; }
  [[nodiscard]] bool is_done() const { return greatest_ && level() >= satisfying_; }

  /// There always is one: a point that is too far becomes the greatest deviation.
  Cover cover(const Vec3& point, const Source& source) {
    if (++queries_ % kQueriesPerCheckpoint == 0) context_.checkpoint();
    const double radius = std::max(level(), source.is_faceted ? loose_ : tight_);
    const Nearest nearest = other().nearest(point, {.enough = radius}).value();
    if (nearest.distance <= radius) return {nearest.corners, radius};
    if (nearest.distance <= loose_) {
      // A flat face ends where its curved neighbour's facets happen to lie.
      const IndexedSurface::Search facets{.within = loose_, .enough = loose_, .only_faceted = true};
      if (const auto facet = other().nearest(point, facets)) return {facet->corners, loose_};
      if (own().nearest(point, facets)) return {nearest.corners, loose_};
    }
    if (ignores_joints_) {
      const double gap = source.is_faceted ? loose_ : tight_ + own().inaccuracy().rounding;
      const auto mate = own().nearest(point, {.within = gap, .enough = gap, .facing = -source.normal});
      if (mate && other().encloses(point)) return {mate->corners, gap};
    }
    greatest_ = {nearest.distance, point, is_on_first_};
    return {nearest.corners, level()};
  }

  void search(const Corners& corners, const Source& source) {
    const auto holds = [](const Cover& found, const auto& points) {
      return std::ranges::all_of(points,
                                 [&](const Vec3& at) { return distance_to(found.corners, at) <= found.radius; });
    };
    if (greatest_ && holds({last_, level()}, corners)) return;
    std::vector<Polygon> rest{{corners.begin(), corners.end()}};
    for (bool is_whole = true; !rest.empty() && !is_done(); is_whole = false) {
      Polygon polygon = std::move(rest.back());
      rest.pop_back();
      const Cover found = cover(middle_of(polygon), source);
      if (!ignores_joints_) last_ = found.corners;
      if (holds(found, polygon)) continue;
      for (std::size_t k = 0; k < 3 && is_whole; ++k) cover(corners[k], source);
      // With a margin, so that rounding cannot leave a part within reach of this triangle.
      take_away(std::move(polygon), found.corners,
                found.radius + tolerance::kPoint + tolerance::kCoordinateRounding * (norm(corners[0]) + found.radius),
                rest);
    }
  }

  void search(const Patch& patch) {
    // No point of a box is further than its middle by more than half its diagonal.
    const auto may_be_further = [&](const Box& box) {
      const double spare = level() - diagonal(box) / 2;
      return !is_done() &&
             (spare <= 0 || !other().nearest(patch.place.point(centre(box)), {.within = spare, .enough = spare}));
    };
    if (!may_be_further(patch.mesh->box())) return;
    patch.mesh->tree().for_each_where(may_be_further, [&](Index triangle) {
      search(patch.corners(triangle), {patch.is_faceted(triangle), ignores_joints_ ? patch.normal(triangle) : Vec3{}});
    });
  }

  const IndexedSurface& first_;
  const IndexedSurface& second_;
  double tight_;
  double loose_;  ///< At facets.
  double margin_;
  double satisfying_;
  const Context& context_;
  bool ignores_joints_ = false;
  bool is_on_first_ = false;
  std::optional<Deviation> greatest_;
  Corners last_{};  ///< A triangle of the other surface, which is likely to be near the next one too.
  std::size_t queries_ = 0;
};

/// How the vertices of two surfaces with the same triangles lie to each other.
struct Displacement {
  double greatest = 0;  ///< So no deviation is greater.
  Box range;
};

std::optional<Displacement> displacement_of(const IndexedSurface& first, const IndexedSurface& second) {
  const auto correspond = [](const Patch& a, const Patch& b) {
    return a.mesh == b.mesh || (a.mesh->mesh().positions.size() == b.mesh->mesh().positions.size() &&
                                a.mesh->mesh().triangles == b.mesh->mesh().triangles);
  };
  if (!std::ranges::equal(first.patches(), second.patches(), correspond)) return std::nullopt;
  Displacement displacement;
  for (std::size_t i = 0; i < first.patches().size(); ++i) {
    const Patch& from = first.patches()[i];
    const Patch& to = second.patches()[i];
    const std::vector<Vec3>& positions = from.mesh->mesh().positions;
    for (std::size_t v = 0; v < positions.size(); ++v) {
      const Vec3 step = to.place.point(to.mesh->mesh().positions[v]) - from.place.point(positions[v]);
      displacement.greatest = std::max(displacement.greatest, squared_norm(step));
      extend(displacement.range, step);
    }
  }
  displacement.greatest = std::sqrt(displacement.greatest);
  return displacement;
}

Vec3 furthest_along(const IndexedSurface& surface, const Vec3& direction) {
  std::pair<double, Vec3> best{-Box::kFar, {}};
  for (const Patch& patch : surface.patches()) {
    const Vec3 local = inverse(patch.place).vector(direction);
    const Vec3 point = patch.place.point(
        std::ranges::max(patch.mesh->mesh().positions, {}, [&](const Vec3& at) { return dot(at, local); }));
    if (dot(point, direction) > best.first) best = {dot(point, direction), point};
  }
  return best.second;
}

Vec3 rough_middle(const IndexedSurface& surface) {
  const Patch& patch = surface.patches().front();
  return patch.place.point(centre(patch.mesh->box()));
}

/// The one motion that takes each placement of a mesh in the first surface to that in the second.
std::optional<Transform> common_motion(const IndexedSurface& first, const IndexedSurface& second, double leeway) {
  const Transform motion = second.patches().front().place * inverse(first.patches().front().place);
  const auto follows = [&](const Patch& from, const Patch& to) {
    for (unsigned which = 0; which < 8; ++which) {
      const Vec3 point = corner(from.mesh->box(), which);
      if (distance(motion.point(from.place.point(point)), to.place.point(point)) > leeway) return false;
    }
    return from.mesh == to.mesh;
  };
  return std::ranges::equal(first.patches(), second.patches(), follows) ? std::optional(motion) : std::nullopt;
}

/// Goes uphill from a place that is within the search's margin of the furthest, so that a round size comes out round.
void polish(Deviation& deviation, const IndexedSurface& own, const IndexedSurface& other) {
  constexpr int kSteps = 8;
  const auto foot = [](const IndexedSurface& surface, const Vec3& point) {
    return nearest_on_triangle(surface.nearest(point, {}).value().corners, point);
  };
  double stride = 2 * tolerance::kDeviation * deviation.distance;
  for (int step = 0; step < kSteps; ++step) {
    const Vec3 place = foot(own, deviation.place + normalized(deviation.place - foot(other, deviation.place)) * stride);
    const double apart = distance(place, foot(other, place));
    if (apart > deviation.distance + tolerance::kPoint) {
      deviation = {apart, place, deviation.is_on_first};
    } else {
      stride /= 2;
    }
  }
}

double with_rounding(double leeway, const IndexedSurface& surface) {
  return leeway + tolerance::kPoint + tolerance::kCoordinateRounding * norm(rough_middle(surface));
}

}  // namespace

std::optional<Deviation> greatest_deviation(const IndexedSurface& first, const IndexedSurface& second, double leeway,
                                            const Context& context, Joints joints) {
  leeway = with_rounding(leeway, first);
  const std::optional<Displacement> displacement = displacement_of(first, second);
  if (displacement && displacement->greatest <= leeway) return std::nullopt;
  const Vec3 shift = displacement ? centre(displacement->range) : rough_middle(second) - rough_middle(first);
  if (displacement && diagonal(displacement->range) <= std::min(leeway, tolerance::kDeviation * norm(shift)))
    return Deviation{norm(shift), furthest_along(second, shift), false, translation(shift)};

  const std::optional<Transform> motion = common_motion(first, second, leeway);
  DeviationSearch search(first, second, leeway, 1 + (motion ? tolerance::kDeviationOfTurn : tolerance::kDeviation),
                         displacement ? displacement->greatest : Box::kFar, context);
  if (joints == Joints::are_ignored) search.ignore_joints();
  search.try_point(furthest_along(second, shift), false);
  search.try_point(furthest_along(first, -shift), true);
  std::optional<Deviation> deviation = search.finish();
  if (!deviation) return std::nullopt;
  if (!motion) polish(*deviation, deviation->is_on_first ? first : second, deviation->is_on_first ? second : first);
  deviation->motion = motion;
  return deviation;
}

bool coincide(const IndexedSurface& first, const IndexedSurface& second, double leeway, const Context& context) {
  leeway = with_rounding(leeway, first);
  const std::optional<Displacement> displacement = displacement_of(first, second);
  return (displacement && displacement->greatest <= leeway) ||
         !DeviationSearch(first, second, leeway, 1, 0, context).finish();
}

}  // namespace ifckernel::kernel
