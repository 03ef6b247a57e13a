// Rounding leaves a side that is drawn along the axis a hair to either side of it. Revolved, that side would be a
// needle of a bore, or a double cone within the solid. What counts as a hair is bounded by the width of the profile.

#include "kernel/sweep/onto_axis.hpp"

#include <algorithm>

#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::kernel {
namespace {

template <class Visit>
void for_each_path(Profile& profile, const Visit& visit) {
  for_each_loop(profile, visit);
  std::ranges::for_each(profile.curves, visit);
}

}  // namespace

double snap_onto_axis(Revolution& revolution) {
  const Vec3 left = cross({0, 0, 1}, revolution.axis);
  const auto offset_of = [&](const Vec3& point) { return dot(point - revolution.origin, left); };
  double least = 0;
  double most = 0;
  for_each_path(revolution.profile, [&](const Path& path) {
    for (const TrimmedCurve& segment : path) {
      for (const Vec3& point : {segment.start, evaluate(segment, 0.5).position, segment.end}) {
        least = std::min(least, offset_of(point));
        most = std::max(most, offset_of(point));
      }
    }
  });
  const double overshoot = std::min(-least, most);
  const double hair = std::min(std::max(tolerance::kBesideAxis, 2 * std::min(overshoot, tolerance::kOverAxis)),
                               tolerance::kHairPerWidth * (most - least));
  if (overshoot > hair) return 0;

  for_each_path(revolution.profile, [&](Path& path) {
    bool moved = false;
    for (TrimmedCurve& segment : path) {
      for (Vec3* point : {&segment.start, &segment.end}) {
        const double offset = offset_of(*point);
        if (std::abs(offset) <= tolerance::kPoint || std::abs(offset) > hair) continue;
        *point -= left * offset;
        moved = true;
      }
    }
    if (!moved) return;
    std::erase_if(path, [](const TrimmedCurve& segment) {
      return !segment.curve && distance(segment.start, segment.end) <= tolerance::kPoint;
    });
  });
  return overshoot;
}

}  // namespace ifckernel::kernel
