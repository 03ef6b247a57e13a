// A mitre takes r tan(a / 2) from the inner side of a tube that turns by the angle a. Where a segment is shorter than
// its two mitres take, they cross, and the tube turns inside out. Such a stub becomes one corner, where its neighbours
// would meet. Segments go through a stack, so a run of stubs takes linear time.
//
// On an arc with the disk's own radius, the inner side shrinks to a point. Rounding decides whether the torus then
// crosses itself, and a reader of STEP cannot tell its inside from its outside.

#include "kernel/sweep/tight_bends.hpp"

#include <algorithm>

#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::kernel {
namespace {

/// Points to the inner side of a kink, and is as long as the mitre takes there from a tube of unit radius.
Vec3 setback(const Vec3& along, const Vec3& away) {
  return rejection(away, along) / std::max(1 + dot(along, away), tolerance::kOppositeTangents);
}

/// A neighbour is null at an end of the path.
bool is_stub(const TrimmedCurve* before, const TrimmedCurve& segment, const TrimmedCurve* after, double radius) {
  const double size = distance(segment.start, segment.end);
  if (segment.curve || size >= radius) return false;
  const Vec3 along = tangent(segment, 0);
  Vec3 taken;
  if (before != nullptr) taken += setback(-along, -tangent(*before, 1));
  if (after != nullptr) taken += setback(along, tangent(*after, 0));
  return size <= radius * norm(taken) + tolerance::kPinchClearance && radius * norm(taken) > tolerance::kPinchClearance;
}

/// Where the neighbours of a stub meet. Only a straight one may move its end.
Vec3 common_corner(const TrimmedCurve& before, const TrimmedCurve& after) {
  if (before.curve) return before.end;
  if (after.curve) return after.start;
  const Vec3 in = tangent(before, 1);
  const Vec3 out = tangent(after, 0);
  const Vec3 normal = cross(in, out);
  const Vec3 gap = after.start - before.end;
  const Vec3 on_before = before.end + in * (dot(cross(gap, out), normal) / squared_norm(normal));
  const Vec3 on_after = after.start + out * (dot(cross(gap, in), normal) / squared_norm(normal));
  const Vec3 middle = lerp(before.end, after.start, 0.5);
  const Vec3 crossing = lerp(on_before, on_after, 0.5);
  return distance(crossing, middle) <= norm(gap) ? crossing : middle;
}

/// Whether the neighbours can be mitred with each other.
bool can_meet(const TrimmedCurve& before, const TrimmedCurve& after) {
  return !(before.curve && after.curve) && norm(tangent(before, 1) + tangent(after, 0)) / 2 > tolerance::kSharpestBend;
}

void drop_end_stubs(Path& path, double radius) {
  while (path.size() > 1 && is_stub(&path[path.size() - 2], path.back(), nullptr, radius)) path.pop_back();
  std::size_t first = 0;
  while (first + 1 < path.size() && is_stub(nullptr, path[first], &path[first + 1], radius)) ++first;
  path.erase(path.begin(), path.begin() + static_cast<std::ptrdiff_t>(first));
}

/// Adds a segment, and takes out the stubs that it shows to be ones.
void push(Path& path, TrimmedCurve next, double radius) {
  while (path.size() > 1) {
    TrimmedCurve& before = path[path.size() - 2];
    if (!is_stub(&before, path.back(), &next, radius) || !can_meet(before, next)) break;
    before.end = next.start = common_corner(before, next);
    path.pop_back();
  }
  path.push_back(std::move(next));
}

}  // namespace

Path without_stubs(const Path& path, double radius) {
  if (path.size() < 2) return path;
  const bool closed = is_closed(path);
  // A ring is opened within its longest segment, where no stub can be.
  const auto size_of = [](const TrimmedCurve& segment) { return distance(segment.start, segment.end); };
  const std::size_t first = closed ? std::ranges::max_element(path, {}, size_of) - path.begin() : 0;
  Path result;
  for (std::size_t i = 0; i < path.size(); ++i) push(result, path[(first + i) % path.size()], radius);
  if (closed) {
    push(result, result.front(), radius);
    result.front().start = result.back().start;
    result.pop_back();
  } else {
    drop_end_stubs(result, radius);
  }
  return result.size() < path.size() ? result : path;
}

bool ease_pinching_arcs(Path& path, double radius) {
  const double clearance = std::min(tolerance::kPinchClearance, tolerance::kHairPerWidth * radius);
  const bool closed = !path.empty() && is_closed(path);
  bool eased = false;
  for (std::size_t i = 0; i < path.size(); ++i) {
    const Ellipse* circle = as_circle(path[i]);
    if (circle == nullptr || circle->x_radius >= radius + clearance ||
        circle->x_radius < radius - std::min(tolerance::kPinchOverlap, tolerance::kHairPerWidth * radius))
      continue;
    Ellipse wider = *circle;
    wider.x_radius = wider.y_radius = radius + clearance;
    path[i] = trim_curve(std::make_shared<const Curve>(wider), path[i].from, path[i].to);
    TrimmedCurve& before = path[(i + path.size() - 1) % path.size()];
    TrimmedCurve& after = path[(i + 1) % path.size()];
    if (!before.curve && (closed || i > 0)) before.end = path[i].start;
    if (!after.curve && (closed || i + 1 < path.size())) after.start = path[i].end;
    eased = true;
  }
  return eased;
}

}  // namespace ifckernel::kernel
