// Tells from boxes and moments alone whether two shapes are the same, and if not, how they differ. Each moment may
// change by an upper bound on what the tolerance and the faceting can do to it, so that two meshes of one shape pass.
// Shapes that fail in place are tested again after a shift, and then with their principal axes laid over each other.

#include "kernel/measure/shape_difference.hpp"

#include <algorithm>
#include <functional>

#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/measure/integrals.hpp"
#include "kernel/measure/principal_axes.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/measures.hpp"

namespace ifckernel::kernel {
namespace {

using Kind = ShapeDifference::Kind;

Vec3 absolute(const Vec3& v) { return {std::abs(v.x), std::abs(v.y), std::abs(v.z)}; }
Vec3 larger(const Vec3& a, const Vec3& b) { return {std::max(a.x, b.x), std::max(a.y, b.y), std::max(a.z, b.z)}; }
double largest(const Vec3& v) { return std::max({v.x, v.y, v.z}); }

/// The half sizes of the least box about the origin that holds this one.
Vec3 half_extent(const Box& box) { return larger(absolute(box.low), absolute(box.high)); }

/// The furthest that a side of the box moves, apart from `shift`.
double box_change(const Box& before, const Box& after, const Vec3& shift = {}) {
  return largest(larger(absolute(after.low - before.low - shift), absolute(after.high - before.high - shift)));
}

/// The most that each monomial changes over this distance, within `extent` of the origin.
Integrals variation(const Vec3& extent, const Vec3& distance) {
  Integrals result = monomials_at(extent + distance);
  const Integrals inner = monomials_at(extent);
  for (std::size_t i = 0; i < result.size(); ++i) result[i] -= inner[i];
  return result;
}

/// Compares each integral of one shape with that of another, both about the first one's centroid. An integral may
/// differ by the amount that can be misplaced, times the most that its monomial is where that amount lies.
class MomentTest {
 public:
  MomentTest(const Measures& before, const Measures& after, const ShapeTolerance& shape_tolerance)
      : before_(before),
        after_(after),
        distance_(shape_tolerance.distance + tolerance::kPoint +
                  tolerance::kCoordinateRounding *
                      std::max(largest(half_extent(before.box)), largest(half_extent(after.box)))),
        relative_(shape_tolerance.relative + tolerance::kMeasure),
        faceting_(before.faceting.distance + after.faceting.distance),
        to_local_(translation(-before.surface.centroid)),
        extent_(half_extent(grown(transformed(before.box, to_local_), box_leeway()))) {}

  /// How far a side of the box may move.
  [[nodiscard]] double box_leeway() const { return distance_ + tolerance::kTipFactor * faceting_; }

  /// Whether the second shape is the first after `motion`, which takes its offsets from `pivot` to those of the first
  /// from its centroid.
  [[nodiscard]] bool passes(const Vec3& pivot, const Transform& motion = {}) const {
    Box curved = transformed(before_.faceting.box, to_local_);
    extend(curved, transformed(after_.faceting.box, motion * translation(-pivot)));
    curved = curved.empty() ? Box{{}, {}} : grown(curved, faceting_);

    const double area = std::max(before_.area, after_.area);
    const double facet_volume = before_.faceting.volume + after_.faceting.volume;
    const double loose_area = distance_ * std::max(before_.area_rate, after_.area_rate) + relative_ * area;
    Integrals surface =
        allowance(loose_area, before_.faceting.area + after_.faceting.area, after_.area - before_.area, curved);
    // The moments also change where an area keeps its size but is displaced.
    const Integrals by_corners = variation(extent_, Vec3{1, 1, 1} * distance_);
    const Integrals by_facets = variation(half_extent(curved), Vec3{1, 1, 1} * faceting_);
    const double curved_area = faceting_ > 0 ? facet_volume / faceting_ : 0;
    for (std::size_t i = 0; i < surface.size(); ++i) surface[i] += area * by_corners[i] + curved_area * by_facets[i];
    if (!within(surface_change(pivot, motion), surface)) return false;

    const double loose_volume = distance_ * area + relative_ * std::abs(before_.volume);
    return within(solid_change(pivot, motion),
                  allowance(loose_volume, facet_volume, after_.volume - before_.volume, curved));
  }

  /// The side of the least square or cube that explains the change in place.
  [[nodiscard]] double least_change() const {
    const Integrals most = monomials_at(extent_);
    const Integrals surface = surface_change(before_.surface.centroid, {});
    const Integrals solid = solid_change(before_.surface.centroid, {});
    double side = 0;
    for (std::size_t i = 0; i < most.size(); ++i) {
      side = std::max({side, std::sqrt(surface[i] / most[i]), std::cbrt(solid[i] / most[i])});
    }
    // A shape that has also moved far would otherwise give a change larger than itself.
    return std::min(side, std::max(diagonal(before_.box), diagonal(after_.box)));
  }

 private:
  /// How much each integral may change, if the volume or area `loose` may be misplaced anywhere and `faceted` within
  /// the box `curved`. Faceting mostly moves material within that box; only what is `gained` in all counts with the
  /// box's distance from the origin. So a small round hole far out does not weaken the test for the whole shape.
  [[nodiscard]] Integrals allowance(double loose, double faceted, double gained, const Box& curved) const {
    const Integrals anywhere = monomials_at(extent_);
    const Integrals at_middle = monomials_at(absolute(centre(curved)));
    const Integrals about_middle = variation(absolute(centre(curved)), (curved.high - curved.low) / 2);
    const double net = std::min(faceted, std::abs(gained) + loose);
    Integrals result;
    for (std::size_t i = 0; i < result.size(); ++i) {
      result[i] = loose * anywhere[i] + net * at_middle[i] + faceted * about_middle[i];
    }
    return result;
  }

  [[nodiscard]] Integrals surface_change(const Vec3& pivot, const Transform& motion) const {
    return change(integrals_of(before_.area, before_.surface, before_.surface.centroid),
                  moved(integrals_of(after_.area, after_.surface, pivot), motion));
  }

  [[nodiscard]] Integrals solid_change(const Vec3& pivot, const Transform& motion) const {
    if (!before_.closed || !after_.closed) return {};
    return change(integrals_of(before_.volume, before_.solid, before_.surface.centroid),
                  moved(integrals_of(after_.volume, after_.solid, pivot), motion));
  }

  static Integrals change(Integrals before, const Integrals& after) {
    for (std::size_t i = 0; i < before.size(); ++i) before[i] = std::abs(after[i] - before[i]);
    return before;
  }

  static bool within(const Integrals& change, const Integrals& allowed) {
    return std::ranges::equal(change, allowed, std::less_equal{});
  }

  const Measures& before_;
  const Measures& after_;
  double distance_;
  double relative_;
  double faceting_;
  Transform to_local_;
  Vec3 extent_;
};

/// Lays the principal axes over each other in all eight ways, those that do not mirror first.
ShapeDifference congruence(const Measures& before, const Measures& after, const MomentTest& test) {
  Transform to = principal_axes(before.surface);
  Transform from = principal_axes(after.surface);
  to.origin = from.origin = {};
  for (const double handedness : {1.0, -1.0}) {
    for (const auto& [x, y] : {std::pair{1.0, 1.0}, {1.0, -1.0}, {-1.0, 1.0}, {-1.0, -1.0}}) {
      const Transform flip{{x, 0, 0}, {0, y, 0}, {0, 0, handedness * x * y}, {}};
      const Transform back = to * flip * inverse(from);
      if (!test.passes(after.surface.centroid, back)) continue;
      return {handedness > 0 ? Kind::rotated : Kind::mirrored, 0,
              translation(after.surface.centroid) * inverse(back) * translation(-before.surface.centroid)};
    }
  }
  return {Kind::reshaped};
}

ShapeDifference kind_of_change(const Measures& before, const Measures& after, const MomentTest& test) {
  const Vec3 box_shift = centre(after.box) - centre(before.box);
  const bool same_size = box_change(before.box, after.box, box_shift) <= test.box_leeway();
  if (same_size && test.passes(before.surface.centroid + box_shift)) return {Kind::shifted, 0, translation(box_shift)};
  // In an unchanged box, it is a hole that has moved to the other end, and not the wall that has turned round.
  if (box_change(before.box, after.box) <= test.box_leeway()) {
    const ShapeDifference turned = congruence(before, after, test);
    return turned.kind == Kind::mirrored ? turned : ShapeDifference{Kind::reshaped};
  }
  if (!test.passes(after.surface.centroid)) return congruence(before, after, test);
  return {same_size ? Kind::shifted : Kind::reshaped, 0, translation(after.surface.centroid - before.surface.centroid)};
}

}  // namespace

bool is_same(const Measures& before, const Measures& after, const ShapeTolerance& shape_tolerance) {
  const MomentTest test(before, after, shape_tolerance);
  return box_change(before.box, after.box) <= test.box_leeway() && test.passes(before.surface.centroid);
}

ShapeDifference shape_difference(const Measures& before, const Measures& after, const ShapeTolerance& shape_tolerance) {
  if (is_same(before, after, shape_tolerance)) return {};
  const MomentTest test(before, after, shape_tolerance);
  const auto [kind, size, motion] = kind_of_change(before, after, test);
  const double of_box = box_change(before.box, after.box);
  if (kind == Kind::shifted) return {kind, distance(centre(before.box), centre(after.box)), motion};
  return {kind, kind == Kind::rotated ? of_box : std::max(of_box, test.least_change()), motion};
}

bool is_same_after(const Transform& motion, const Measures& before, const Measures& after,
                   const ShapeTolerance& shape_tolerance) {
  const MomentTest test(before, after, shape_tolerance);
  if (motion == translation(motion.origin) && box_change(before.box, after.box, motion.origin) > test.box_leeway())
    return false;
  return test.passes(motion.point(before.surface.centroid), inverse({motion.x_axis, motion.y_axis, motion.z_axis, {}}));
}

}  // namespace ifckernel::kernel
