#include "kernel/tessellation/domain_frame.hpp"

#include <algorithm>
#include <array>

#include "kernel/math/point_inversion.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

/// Whether the surface is straight in u (0) or v (1).
bool is_ruled(const Surface& surface, int direction) {
  if (const auto* revolved = std::get_if<RevolvedSurface>(&surface)) {
    const TrimmedCurve& line = revolved->generatrix;
    const Vec3 skew = normalized(cross(line.end - line.start, revolved->axis));
    return direction == 1 && !line.curve && std::abs(dot(line.start - revolved->origin, skew)) <= tolerance::kCurveGap;
  }
  return direction == 1 &&
         (std::holds_alternative<Cylinder>(surface) || std::holds_alternative<ExtrudedSurface>(surface));
}

/// Enough probes to see each knot segment bend.
int probe_count(const Surface& surface, int direction) {
  std::size_t segments = 0;
  if (const auto* spline = std::get_if<BSplineSurface>(&surface))
    segments = (direction == 0 ? spline->u : spline->v).size();
  const auto* extruded = std::get_if<ExtrudedSurface>(&surface);
  const auto* revolved = std::get_if<RevolvedSurface>(&surface);
  if (extruded != nullptr) segments = breakpoints(extruded->generatrix).size();
  if (revolved != nullptr && direction == 1) segments = breakpoints(revolved->generatrix).size();
  return static_cast<int>(std::clamp<std::size_t>(2 * segments, 8, 256));
}

}  // namespace

DomainFrame::DomainFrame(const SurfaceChart& chart, bool rotated)
    : chart_(&chart), rotated_(rotated), x_(chart.range(rotated ? 1 : 0)), y_(chart.range(rotated ? 0 : 1)) {
  if (rotated) y_ = {-y_.last, -y_.first, y_.closed, {y_.poles[1], y_.poles[0]}};
}

DomainFrame::Sample DomainFrame::sample(const Vec2& at) const {
  const SurfacePoint point = chart_->evaluate(to_uv(at));
  return {point.position, chart_->normal(to_uv(at), point)};
}

std::vector<double> DomainFrame::grid_lines(bool along_x, const Vec2& low, const Vec2& high,
                                            const MeshTolerance& mesh_tolerance, const Context& context) const {
  const int direction = along_x == rotated_ ? 1 : 0;
  const std::array ends{along_x ? low.x : low.y, along_x ? high.x : high.y};
  if (is_ruled(chart_->surface(), direction)) return {ends[0], ends[1]};
  if (const auto* cylinder = std::get_if<Cylinder>(&chart_->surface())) {
    return subdivided(ends, static_cast<int>(arc_steps(cylinder->radius, ends[1] - ends[0], mesh_tolerance, context)));
  }

  // How many steps each stretch needs, on the most bent of a few lines across the face.
  const std::vector<double> probes = subdivided(ends, probe_count(chart_->surface(), direction));
  std::vector<double> needed(probes.size());
  const int lines = std::holds_alternative<ExtrudedSurface>(chart_->surface()) ? 1 : 3;
  for (int line = 0; line < lines; ++line) {
    const Vec2 across = lerp(low, high, 0.02 + 0.48 * line);
    Sample before;
    for (std::size_t i = 0; i < probes.size(); ++i) {
      const Sample here = sample(along_x ? Vec2{probes[i], across.y} : Vec2{across.x, probes[i]});
      const Vec3 chord = here.position - before.position;
      const double sag = norm(here.normal - before.normal) * norm(chord) / 8;  // From bending and from twist.
      const double angle = angle_between(before.normal, here.normal);
      if (i > 0)
        needed[i] = std::max({needed[i], angle / mesh_tolerance.angle, std::sqrt(sag / mesh_tolerance.deflection)});
      before = here;
    }
  }
  for (std::size_t i = 1; i < needed.size(); ++i) needed[i] += needed[i - 1];

  const Index steps = step_count(needed.back(), context);
  std::vector<double> result{ends[0]};
  for (Index step = 1, cell = 1; step < steps; ++step) {
    const double wanted = needed.back() * step / steps;
    while (needed[cell] < wanted) ++cell;
    result.push_back(
        std::lerp(probes[cell - 1], probes[cell], (wanted - needed[cell - 1]) / (needed[cell] - needed[cell - 1])));
  }
  result.push_back(ends[1]);
  return result;
}

}  // namespace ifckernel::kernel
