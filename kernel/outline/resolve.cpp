// Each curve of a region is one operand of an arrangement. The faces that a curve covers tell whether it is an outline
// or a void, and the result is the faces that some outline covers and no void.

#include "kernel/outline/resolve.hpp"

#include <algorithm>
#include <iterator>

#include "kernel/math/box.hpp"
#include "kernel/outline/region_tracing.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/outlines.hpp"

namespace ifckernel::kernel {
namespace {

/// How the areas of the curves lie to each other. Curve 0 is the outer one.
class Nesting {
 public:
  Nesting(const Arrangement& arrangement, std::size_t curve_count) : containers_(curve_count) {
    for (Index face = 0; face < arrangement.face_count(); ++face) {
      const std::vector<Index>& cover = arrangement.cover(face);
      for (const Index curve : cover) {
        std::vector<Index>& containers = containers_[curve];
        if (containers.empty()) containers = cover;
        std::erase_if(containers, [&](Index other) { return !std::ranges::binary_search(cover, other); });
      }
    }
  }

  [[nodiscard]] bool has_area(Index curve) const { return !containers_[curve].empty(); }

  /// The curves that enclose all of this one's area, and more.
  [[nodiscard]] std::vector<Index> surrounding(Index curve) const {
    std::vector<Index> result;
    std::ranges::copy_if(containers_[curve], std::back_inserter(result),
                         [&](Index other) { return !std::ranges::binary_search(containers_[other], curve); });
    return result;
  }

 private:
  std::vector<std::vector<Index>> containers_;  ///< For each curve, those that cover all its faces, itself included.
};

std::vector<bool> find_outlines(const Arrangement& arrangement, const Nesting& nesting, std::size_t curve_count) {
  const std::vector<Index> around = nesting.surrounding(0);
  const auto outermost = std::ranges::find_if(around, [&](Index curve) { return nesting.surrounding(curve).empty(); });
  const Index main = outermost == around.end() ? 0 : *outermost;
  std::vector<bool> misses(curve_count, true);
  for (Index face = 0; face < arrangement.face_count(); ++face) {
    if (!std::ranges::binary_search(arrangement.cover(face), main)) continue;
    for (const Index curve : arrangement.cover(face)) misses[curve] = false;
  }
  std::vector<bool> is_outline(curve_count);
  for (Index curve = 0; curve < curve_count; ++curve) {
    is_outline[curve] =
        curve == main || (misses[curve] && nesting.has_area(curve) && nesting.surrounding(curve).empty());
  }
  return is_outline;
}

std::string_view name_repair(const Arrangement& arrangement, const std::vector<bool>& is_outline) {
  if (!is_outline[0]) return "A void surrounds the outer curve, and was taken as the outline.";
  if (std::ranges::count(is_outline, true) > 1) return "Voids lie outside the outer curve, and were taken as outlines.";
  if (arrangement.graph().loops_meet) return "Curves cross, touch or retrace each other, and were cut where they meet.";
  for (Index face = 0; face < arrangement.face_count(); ++face) {
    if (arrangement.cover(face).size() > 2) return "A void lies within another, and was left out.";
  }
  return {};
}

std::optional<Resolution> resolve_in(const Arrangement& arrangement, std::size_t curve_count) {
  const Nesting nesting(arrangement, curve_count);
  const std::vector<bool> is_outline = find_outlines(arrangement, nesting, curve_count);
  const std::string_view repair = name_repair(arrangement, is_outline);
  if (repair.empty() && !arrangement.graph().dropped_stubs && nesting.has_area(0)) return std::nullopt;
  std::vector<bool> is_kept(arrangement.face_count());
  for (Index face = 0; face < arrangement.face_count(); ++face) {
    const std::vector<Index>& cover = arrangement.cover(face);
    is_kept[face] = !cover.empty() && std::ranges::all_of(cover, [&](Index curve) { return is_outline[curve]; });
  }
  return Resolution{trace_regions(arrangement, is_kept), repair};
}

bool is_ellipse(const Path& loop) {
  return loop.size() == 1 && std::get_if<Ellipse>(loop[0].curve.get()) != nullptr &&
         std::abs(loop[0].to - loop[0].from) > kPi;
}

/// Two circles, one well within the other.
bool is_tube(const Region& region) {
  if (region.holes.size() != 1 || !is_ellipse(region.outer) || !is_ellipse(region.holes[0])) return false;
  const Ellipse* outer = as_circle(region.outer[0]);
  const Ellipse* inner = as_circle(region.holes[0][0]);
  return outer != nullptr && inner != nullptr &&
         distance(outer->centre, inner->centre) + inner->x_radius + tolerance::kOutline < outer->x_radius;
}

/// Most profiles need no arrangement.
bool is_plainly_valid(const Region& region) {
  if (!region.holes.empty()) return is_tube(region);
  return is_ellipse(region.outer) || is_plainly_simple(region.outer, tolerance::kOutline);
}

}  // namespace

double outline_tolerance(const Box& box) {
  return std::clamp(tolerance::kOutlineFraction * diagonal(box), tolerance::kPoint, tolerance::kOutline);
}

std::optional<Resolution> resolve(const Region& drawn, const Context& context) {
  if (is_plainly_valid(drawn)) return std::nullopt;
  std::vector<OperandLoop> loops{{&drawn.outer, 0}};
  for (const Path& hole : drawn.holes) loops.push_back({&hole, static_cast<Index>(loops.size())});
  // A foil is no link of no width: if nothing is left of it, it gets a second look.
  std::optional<Resolution> empty;
  for (const double tolerance : {outline_tolerance(bounds(drawn.outer)), tolerance::kPoint}) {
    const std::optional<Arrangement> arrangement = Arrangement::of(loops, tolerance, context);
    if (!arrangement) continue;
    std::optional<Resolution> resolution = resolve_in(*arrangement, loops.size());
    if (!resolution || !resolution->regions.empty()) return resolution;
    empty = std::move(resolution);
  }
  if (!empty)
    throw Fault(codes::kDegenerateGeometry, 0, "The curves of the outline crowd too closely to be told apart.");
  return empty;
}

}  // namespace ifckernel::kernel
