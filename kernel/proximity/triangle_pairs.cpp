#include "kernel/proximity/triangle_pairs.hpp"

namespace ifckernel::kernel {
namespace {

/// The part of a triangle that lies in another's plane.
std::optional<Segment> in_plane_of(const Corners& plane, const Corners& corners) {
  const Vec3 normal = cross(plane[1] - plane[0], plane[2] - plane[0]);
  std::array<Vec3, 2> ends;
  std::size_t count = 0;
  for (std::size_t k = 0; k < 3; ++k) {
    const double from = dot(corners[k] - plane[0], normal);
    const double to = dot(corners[(k + 1) % 3] - plane[0], normal);
    if ((from > 0) != (to > 0)) ends[count++] = lerp(corners[k], corners[(k + 1) % 3], from / (from - to));
  }
  return count == 2 ? std::optional(Segment{ends[0], ends[1]}) : std::nullopt;
}

/// Where the lines come nearest, if that is within the first segment; else any point of it, as its ends are tried
/// anyway.
Segment nearest_between(const Segment& first, const Segment& second) {
  const Vec3 along = first.second - first.first;
  const Vec3 other = second.second - second.first;
  const Vec3 across = cross(along, other);
  const double share =
      squared_norm(across) > 0 ? dot(cross(second.first - first.first, other), across) / squared_norm(across) : 0;
  const Vec3 point = first.first + along * std::clamp(share, 0.0, 1.0);
  return {point, nearest_on_segment(second.first, second.second, point)};
}

}  // namespace

std::optional<Segment> intersection(const Corners& first, const Corners& second) {
  const std::optional<Segment> own = in_plane_of(second, first);
  const std::optional<Segment> other = own ? in_plane_of(first, second) : std::nullopt;
  if (!own || !other) return std::nullopt;
  const Vec3 along = own->second - own->first;
  if (!(squared_norm(along) > 0)) return std::nullopt;
  const auto share = [&](const Vec3& point) { return dot(point - own->first, along) / squared_norm(along); };
  const double low = std::max(0.0, std::min(share(other->first), share(other->second)));
  const double high = std::min(1.0, std::max(share(other->first), share(other->second)));
  return low <= high ? std::optional(Segment{own->first + along * low, own->first + along * high}) : std::nullopt;
}

Segment nearest_points(const Corners& first, const Corners& second) {
  if (const std::optional<Segment> common = intersection(first, second)) return {common->first, common->first};
  Segment nearest{first[0], second[0]};
  const auto consider = [&](const Segment& pair) {
    if (squared_norm(pair.second - pair.first) < squared_norm(nearest.second - nearest.first)) nearest = pair;
  };
  for (std::size_t i = 0; i < 3; ++i) {
    consider({first[i], nearest_on_triangle(second, first[i])});
    consider({nearest_on_triangle(first, second[i]), second[i]});
    for (std::size_t k = 0; k < 3; ++k)
      consider(nearest_between({first[i], first[(i + 1) % 3]}, {second[k], second[(k + 1) % 3]}));
  }
  return nearest;
}

}  // namespace ifckernel::kernel
