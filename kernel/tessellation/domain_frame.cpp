// Places the lines of the grid that a curved face is meshed on. The change of the normal between probes gives the
// number of steps that each interval needs for the angle and the deflection, and the lines divide the running sum of
// those numbers evenly. That is an estimate: facet_curved_face measures the triangles and refines them.

#include "kernel/tessellation/domain_frame.hpp"

#include <algorithm>
#include <array>

#include "kernel/math/subdivision.hpp"
#include "kernel/tolerances/surfaces.hpp"

namespace ifckernel::kernel {
namespace {

// The lines on which the bending is probed lie at these fractions across the face: off its sides, which may be poles.
constexpr double kFirstProbeLine = 0.02;
constexpr double kProbeLineSpacing = 0.48;

/// Whether the surface is straight along a parameter.
bool is_ruled(const Surface& surface, UvAxis axis) {
  if (const auto* revolved = std::get_if<RevolvedSurface>(&surface)) {
    const TrimmedCurve& line = revolved->generatrix;
    const Vec3 skew = normalized(cross(line.end - line.start, revolved->axis));
    return axis == kV && !line.curve && std::abs(dot(line.start - revolved->origin, skew)) <= tolerance::kSkewLine;
  }
  return axis == kV && (std::holds_alternative<Cylinder>(surface) || std::holds_alternative<ExtrudedSurface>(surface));
}

/// Enough probes to see each knot span bend.
int probe_count(const Surface& surface, UvAxis axis) {
  constexpr std::size_t kLeastProbes = 8;
  constexpr std::size_t kMostProbes = 256;
  std::size_t spans = 0;
  if (const auto* spline = std::get_if<BSplineSurface>(&surface)) spans = (axis == kU ? spline->u : spline->v).size();
  const auto* extruded = std::get_if<ExtrudedSurface>(&surface);
  const auto* revolved = std::get_if<RevolvedSurface>(&surface);
  if (extruded != nullptr) spans = breakpoints(extruded->generatrix).size();
  if (revolved != nullptr && axis == kV) spans = breakpoints(revolved->generatrix).size();
  return static_cast<int>(std::clamp(2 * spans, kLeastProbes, kMostProbes));
}

}  // namespace

DomainFrame::DomainFrame(const SurfaceChart& chart, UvAxis around)
    : chart_(&chart), around_(around), axes_(band_axes(chart.ranges(), around)) {}

DomainFrame::Sample DomainFrame::sample(const Vec2& at) const {
  const SurfacePoint point = chart_->evaluate(to_uv(at));
  return {point.position, chart_->normal(to_uv(at), point)};
}

std::vector<double> DomainFrame::grid_lines(bool along_x, const Vec2& low, const Vec2& high,
                                            const MeshTolerance& mesh_tolerance, const Context& context) const {
  const UvAxis axis = along_x ? around_ : other(around_);
  const std::array ends{along_x ? low.x : low.y, along_x ? high.x : high.y};
  if (is_ruled(chart_->surface(), axis)) return {ends[0], ends[1]};
  if (const auto* cylinder = std::get_if<Cylinder>(&chart_->surface())) {
    return subdivided(ends, static_cast<int>(arc_steps(cylinder->radius, ends[1] - ends[0], mesh_tolerance, context)));
  }

  // How many steps each interval between probes needs, on the most bent of a few lines across the face.
  const std::vector<double> probes = subdivided(ends, probe_count(chart_->surface(), axis));
  std::vector<double> needed(probes.size());
  const int lines = std::holds_alternative<ExtrudedSurface>(chart_->surface()) ? 1 : 3;
  for (int line = 0; line < lines; ++line) {
    const Vec2 across = lerp(low, high, kFirstProbeLine + kProbeLineSpacing * line);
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
