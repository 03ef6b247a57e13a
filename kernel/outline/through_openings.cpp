// The difference of two prisms with one axis, of which the cutter is at least as long, is the prism of the difference
// of their profiles. So each such cutter is projected along the axis, its sides are made flush, and one arrangement
// takes them all out of the host's profile. Arcs stay arcs, and neither builder has a boolean to do for them.
//
// A host that is a box or a faceted prism is turned into an extrusion along the axis of its curved cutters. For flat
// cutters alone it is left as it is, as the boolean on polyhedra is exact for those.

#include "kernel/outline/through_openings.hpp"

#include <algorithm>
#include <array>

#include "kernel/math/box_tree.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/outline/flush_sides.hpp"
#include "kernel/outline/prism.hpp"
#include "kernel/outline/region_tracing.hpp"
#include "kernel/outline/resolve.hpp"
#include "kernel/shape/shape_bounds.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/outlines.hpp"

namespace ifckernel::kernel {
namespace {

/// Null unless the shape is an extrusion without sheets.
const Extrusion* as_solid_extrusion(const Shape& shape) {
  const auto* extrusion = std::get_if<Extrusion>(&shape.node);
  return extrusion != nullptr && extrusion->profile.curves.empty() ? extrusion : nullptr;
}

bool is_curved_extrusion(const Placed& cutter) {
  const Extrusion* extrusion = as_solid_extrusion(*cutter.shape);
  return extrusion != nullptr && !std::ranges::all_of(extrusion->profile.regions, is_polygon);
}

bool are_parallel(const Vec3& a, const Vec3& b) {
  return squared_norm(cross(a, b)) <= tolerance::kFlushTilt * tolerance::kFlushTilt * squared_norm(a) * squared_norm(b);
}

/// Whether each end of a cutter lies beyond an end of the host, or is flush with it.
bool goes_through(const Extrusion& cutter, const Transform& placement, const Extrusion& host) {
  const double depth = std::abs(host.offset.z);
  const double rise = placement.vector(cutter.offset).z;
  Box lower = transformed(bounds(cutter.profile), placement);
  lower.low.z += std::min(rise, 0.0) - std::min(host.offset.z, 0.0);
  lower.high.z += std::min(rise, 0.0) - std::min(host.offset.z, 0.0);
  const double skin =
      std::clamp(tolerance::kSkinFraction * std::min(depth, std::abs(rise)), tolerance::kFlush, tolerance::kSkin);
  const bool is_level = are_parallel(cross(placement.x_axis, placement.y_axis), {0, 0, 1});
  // By how much an end stays within the host, where that is most and where it is least.
  const auto is_open = [&](double most, double least) {
    return most <= tolerance::kCoplanar || (is_level && most <= skin && least >= -skin);
  };
  const double top = depth - std::abs(rise);
  return is_open(lower.high.z, lower.low.z) && is_open(top - lower.low.z, top - lower.high.z);
}

/// Takes out what a slight tilt does to a map of the plane, so that circles stay circles.
Transform without_tilt(Transform t) {
  const double sense = cross(t.x_axis, t.y_axis).z < 0 ? -1 : 1;
  const Vec3 square = cross({0, 0, sense}, t.x_axis);
  if (distance(square, t.y_axis) <= tolerance::kRoundProjection * norm(t.x_axis)) t.y_axis = square;
  return t;
}

std::optional<Profile> footprint_of(const Extrusion& cutter, const Transform& placement, const Extrusion& host) {
  const Vec3 way = placement.vector(cutter.offset);
  const Vec3 through = way * (host.offset.z / way.z);
  if (!(distance(through, host.offset) <= 2 * tolerance::kPrism) || !goes_through(cutter, placement, host)) {
    return std::nullopt;
  }
  // The section half-way up the host is the one that is taken.
  const auto dropped = [&](const Vec3& v) { return Vec3{v.x - way.x * (v.z / way.z), v.y - way.y * (v.z / way.z), 0}; };
  const Vec3 origin = dropped(placement.origin - host.offset / 2);
  return transformed(cutter.profile,
                     without_tilt({dropped(placement.x_axis), dropped(placement.y_axis), {0, 0, 1}, origin}));
}

/// The section of a cutter, which is given in the host's coordinates, if it goes right through.
std::optional<Profile> footprint_of(const Placed& cutter, const Extrusion& host, const Context& context) {
  const Extrusion* extrusion = as_solid_extrusion(*cutter.shape);
  if (extrusion == nullptr) return std::nullopt;
  if (are_parallel(cutter.placement.vector(extrusion->offset), host.offset)) {
    return footprint_of(*extrusion, cutter.placement, host);
  }
  // Most cutters in a wall are far too short, which is quickly seen.
  const Box box = transformed(bounds(*extrusion), cutter.placement);
  if (box.high.z - box.low.z < std::abs(host.offset.z) - 2 * tolerance::kSkin) return std::nullopt;
  const std::optional<Prism> turned =
      as_prism(*cutter.shape, normalized(inverse(cutter.placement).vector(host.offset)), context);
  return turned ? footprint_of(turned->extrusion, cutter.placement * turned->placement, host) : std::nullopt;
}

/// The cutters of one host, in its coordinates.
struct Cutters {
  std::vector<Placed> all;
  std::vector<Footprint> through{};
  std::vector<std::size_t> places{};  ///< For each of `through`, where it is in `all`.

  [[nodiscard]] std::size_t curved_through() const {
    return std::ranges::count_if(places, [&](std::size_t place) { return is_curved_extrusion(all[place]); });
  }
};

Cutters sort_cutters(std::span<const Placed> cutters, const Extrusion& host, const Transform& to_host,
                     const Context& context) {
  Cutters result{{cutters.begin(), cutters.end()}};
  for (std::size_t place = 0; place < cutters.size(); ++place) {
    context.checkpoint();
    Placed& cutter = result.all[place];
    cutter.placement = to_host * cutter.placement;
    std::optional<Profile> footprint = footprint_of(cutter, host, context);
    if (!footprint) continue;
    result.through.push_back({std::move(*footprint), cutter.shape->source});
    result.places.push_back(place);
  }
  return result;
}

/// The directions of the first few curved cutters that are parallel to no earlier one, nor to the host.
std::vector<Vec3> other_axes(std::span<const Placed> cutters, const Extrusion* host) {
  constexpr std::size_t kMostAxes = 4;
  std::vector<Vec3> axes;
  for (const Placed& cutter : cutters) {
    if (axes.size() == kMostAxes || !is_curved_extrusion(cutter)) continue;
    const Vec3 axis = normalized(cutter.placement.vector(std::get<Extrusion>(cutter.shape->node).offset));
    const auto is_parallel = [&](const Vec3& other) { return are_parallel(axis, other); };
    if (std::ranges::none_of(axes, is_parallel) && (host == nullptr || !is_parallel(host->offset)))
      axes.push_back(axis);
  }
  return axes;
}

/// Adds what is left of a region, and marks the cutters that take something from it. False if that is not sure.
bool add_remains(const Region& region, std::span<const Footprint> cutters, std::span<const Index> nearby,
                 std::vector<Region>& remains, std::vector<bool>& has_cut, const Context& context) {
  std::vector<OperandLoop> loops{{&region.outer, 0}};
  for (const Path& hole : region.holes) loops.push_back({&hole, 0});
  std::vector<Index> cutter_of{kNoIndex};  // The regions of one cutter may overlap, so each is an operand.
  for (const Index cutter : nearby) {
    for (const Region& part : cutters[cutter].profile.regions) {
      const auto operand = static_cast<Index>(cutter_of.size());
      loops.push_back({&part.outer, operand});
      for (const Path& hole : part.holes) loops.push_back({&hole, operand});
      cutter_of.push_back(cutter);
    }
  }
  const std::optional<Arrangement> arrangement =
      Arrangement::of(loops, outline_tolerance(bounds(region.outer)), context);
  if (!arrangement) return false;
  std::vector<bool> is_kept(arrangement->face_count());
  bool has_area = false;
  for (Index face = 0; face < arrangement->face_count(); ++face) {
    const std::vector<Index>& cover = arrangement->cover(face);
    if (cover.empty() || cover.front() != 0) continue;
    has_area = true;
    is_kept[face] = cover.size() == 1;
    for (const Index operand : std::span(cover).subspan(1)) has_cut[cutter_of[operand]] = true;
  }
  std::ranges::move(trace_regions(*arrangement, is_kept), std::back_inserter(remains));
  return has_area;
}

/// The host's profile less the footprints that are usable. Regions are cut one by one, so those that touch stay apart.
std::optional<Profile> remains_of(const Profile& host, std::span<const Footprint> cutters,
                                  const std::vector<bool>& is_usable, const Context& context) {
  std::vector<Box> boxes;
  for (const Footprint& cutter : cutters) boxes.push_back(bounds(cutter.profile));
  const BoxTree tree(boxes);
  Profile remains;
  std::vector<bool> has_cut(cutters.size());
  for (const Region& region : host.regions) {
    std::vector<Index> nearby;
    tree.for_each_overlap(bounds(region.outer), [&](Index cutter) {
      if (is_usable[cutter]) nearby.push_back(cutter);
    });
    std::ranges::sort(nearby);
    if (nearby.empty()) {
      remains.regions.push_back(region);
    } else if (!add_remains(region, cutters, nearby, remains.regions, has_cut, context)) {
      context.debug(0, "The outlines of the cutters could not be told apart, so they are left to the boolean.");
      return std::nullopt;
    }
  }
  if (remains.regions.empty()) return std::nullopt;
  for (std::size_t i = 0; i < cutters.size(); ++i) {
    if (has_cut[i]) {
      context.debug(cutters[i].source, "The cutter goes right through its host, and is taken out of the profile.");
    } else if (is_usable[i]) {
      context.debug(cutters[i].source, "The cutter lies outside its host's profile, and cuts nothing.");
    }
  }
  return remains;
}

ShapePtr cut(const Extrusion& host, Cutters cutters, SourceId host_source, SourceId source, const Context& context) {
  const std::vector<bool> is_flush = make_sides_flush(host.profile, cutters.through, context);
  if (std::ranges::count(is_flush, true) == 0) return nullptr;
  std::optional<Profile> remains = remains_of(host.profile, cutters.through, is_flush, context);
  if (!remains) return nullptr;
  for (std::size_t i = 0; i < is_flush.size(); ++i) {
    if (is_flush[i]) cutters.all[cutters.places[i]].shape = nullptr;
  }
  std::erase_if(cutters.all, [](const Placed& cutter) { return !cutter.shape; });
  ShapePtr extrusion = make_shape(Extrusion{std::move(*remains), host.offset}, host_source);
  if (cutters.all.empty()) return extrusion;
  cutters.all.insert(cutters.all.begin(), {std::move(extrusion)});
  return make_shape(Boolean{Boolean::Operation::subtract, std::move(cutters.all)}, source);
}

}  // namespace

std::optional<Placed> cut_through_openings(const Boolean& difference, SourceId source, const Context& context) {
  const Shape& shape = *difference.operands.front().shape;
  const std::span<const Placed> given = std::span(difference.operands).subspan(1);
  const Extrusion* host = as_solid_extrusion(shape);
  Cutters cutters = host != nullptr ? sort_cutters(given, *host, {}, context) : Cutters{};
  std::optional<Prism> turned;
  for (const Vec3& axis : other_axes(given, host)) {
    std::optional<Prism> prism = as_prism(shape, axis, context);
    if (!prism) continue;
    Cutters sorted = sort_cutters(given, prism->extrusion, inverse(prism->placement), context);
    if (sorted.curved_through() <= cutters.curved_through()) continue;
    cutters = std::move(sorted);
    turned = std::move(prism);
  }
  if (cutters.through.empty()) return std::nullopt;
  ShapePtr result = cut(turned ? turned->extrusion : *host, std::move(cutters), shape.source, source, context);
  if (!result) return std::nullopt;
  return Placed{std::move(result), turned ? turned->placement : Transform{}};
}

}  // namespace ifckernel::kernel
