#include "kernel/shape/profile.hpp"

#include <algorithm>

#include "kernel/math/box.hpp"
#include "kernel/support/context.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

/// Closes a path and gives it the sense wanted. Returns false if it is no wider than a line.
bool close_and_orient(Path& path, bool counter_clockwise) {
  close(path);
  const double area = signed_area(path);
  double squared_extent = 0;
  for (const TrimmedCurve& segment : path)
    squared_extent = std::max(squared_extent, squared_norm(segment.end - path[0].start));
  if ((area > 0) != counter_clockwise) path = reversed(path);
  return std::abs(area) > tolerance::kPoint * std::max(std::sqrt(squared_extent), tolerance::kPoint);
}

}  // namespace

Region make_region(Path outer, std::vector<Path> holes) {
  if (!close_and_orient(outer, true)) throw Fault(codes::kDegenerateGeometry, 0, "The outline encloses no area.");
  Region region{std::move(outer)};
  for (Path& hole : holes) {
    if (close_and_orient(hole, false)) region.holes.push_back(std::move(hole));
  }
  return region;
}

Region drawn_region(Path outer, std::vector<Path> holes) {
  close_and_orient(outer, true);
  for (Path& hole : holes) close_and_orient(hole, false);
  return {std::move(outer), std::move(holes)};
}

double area(const Profile& profile) {
  double sum = 0;
  for_each_loop(profile, [&](const Path& loop) { sum += signed_area(loop); });
  return sum;
}

bool is_polygon(const Region& region) {
  const auto is_straight = [](const Path& path) {
    return std::ranges::none_of(path, [](const TrimmedCurve& segment) { return segment.curve != nullptr; });
  };
  return is_straight(region.outer) && std::ranges::all_of(region.holes, is_straight);
}

Profile transformed(const Profile& profile, const Transform& t) {
  const bool mirrors = cross(t.x_axis, t.y_axis).z < 0;
  const auto moved = [&](const Path& path) { return mirrors ? reversed(transformed(path, t)) : transformed(path, t); };
  Profile result;
  for (const Region& region : profile.regions) {
    result.regions.push_back({moved(region.outer)});
    for (const Path& hole : region.holes) result.regions.back().holes.push_back(moved(hole));
  }
  for (const Path& curve : profile.curves) result.curves.push_back(transformed(curve, t));
  result.spikes = transformed(profile.spikes, t);
  return result;
}

Box bounds(const Profile& profile) {
  Box box;
  for (const Region& region : profile.regions) extend(box, bounds(region.outer));
  for (const Path& curve : profile.curves) extend(box, bounds(curve));
  return box;
}

}  // namespace ifckernel::kernel
