// Maps a sampled loop into the parameter plane. Each point is inverted from its predecessor's parameters and moved to
// the period nearest to them, so the trace has no jumps. A pole is a whole line of that plane, and a loop that passes
// through one runs along it.

#include "kernel/tessellation/domain_loop.hpp"
#include "kernel/tolerances/faces.hpp"

#include <algorithm>
#include <optional>

namespace ifckernel::kernel {
namespace {

/// The end of y at whose pole the point lies, if any.
std::optional<std::size_t> pole_of(const DomainFrame& frame, const Vec3& point) {
  for (const std::size_t end : {0U, 1U}) {
    const std::optional<Vec3>& pole = frame.y().poles[end];
    if (pole && squared_norm(*pole - point) <= tolerance::kPole * tolerance::kPole) return end;
  }
  return std::nullopt;
}

/// How far a loop moves in x while it rests on a pole: always the way that keeps the face on its left.
double step_along_pole(const ParameterRange& x, std::size_t end, double from, double to) {
  if (!x.closed) return to - from;
  const double orientation = orientation_along_pole(end);
  const double periods = orientation * (to - from) / x.period() - tolerance::kSameMeridian;
  return orientation * x.period() * (periods - std::floor(periods) + tolerance::kSameMeridian);
}

/// Goes on along a pole to `end`, with a node for each column of a grid that is fine enough at the height `y`.
void add_pole_line(const DomainFrame& frame, const Vec2& end, double y, const MeshTolerance& mesh_tolerance,
                   const Context& context, DomainLoop& nodes) {
  const DomainNode from = nodes.back();
  const auto [left, right] = std::minmax(from.at.x, end.x);
  std::vector<double> columns = frame.grid_lines(true, {left, y}, {right, y}, mesh_tolerance, context);
  if (from.at.x > end.x) std::ranges::reverse(columns);
  for (const double x : std::span(columns).subspan(1)) nodes.push_back({{x, end.y}, from.point, true});
}

}  // namespace

TracedLoop trace_loop(const DomainFrame& frame, std::vector<Index> loop, const std::vector<Vec3>& points,
                      const MeshTolerance& mesh_tolerance, const Context& context) {
  const auto start = std::ranges::find_if(loop, [&](Index point) { return !pole_of(frame, points[point]); });
  if (start == loop.end()) return {};
  std::rotate(loop.begin(), start, loop.end());

  TracedLoop result;
  result.nodes.reserve(loop.size() + 1);
  const Vec2 first = frame.from_uv(frame.chart().project(points[loop[0]]));
  Vec2 here = first;
  result.nodes.push_back({here, loop[0]});
  std::size_t on_pole = 0;  // How many of the points just passed lie on a pole, and have no node yet.
  for (std::size_t i = 1; i <= loop.size(); ++i) {
    const Index point = loop[i % loop.size()];
    if (pole_of(frame, points[point])) {
      ++on_pole;
      continue;
    }
    Vec2 next = i == loop.size() ? first : frame.from_uv(frame.chart().project(points[point], frame.to_uv(here)));
    next = next + frame.whole_periods(here - next);
    if (on_pole > 0) {
      const std::size_t end = *pole_of(frame, points[loop[i - 1]]);
      const double pole_y = frame.y().bound(end);
      next.x = here.x + step_along_pole(frame.x(), end, here.x, next.x);
      for (std::size_t k = i - on_pole; k < i; ++k) result.nodes.push_back({{here.x, pole_y}, loop[k], true});
      add_pole_line(frame, {next.x, pole_y}, (here.y + next.y) / 2, mesh_tolerance, context, result.nodes);
      on_pole = 0;
    }
    here = next;
    if (i < loop.size()) result.nodes.push_back({here, point});
  }
  result.x_winding = static_cast<int>(frame.x().period_count(here.x - first.x));
  result.y_winding = static_cast<int>(frame.y().period_count(here.y - first.y));
  return result;
}

}  // namespace ifckernel::kernel
