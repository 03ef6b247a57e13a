// Loops in a parameter plane. A pole is a whole side of that plane, so a loop through one gets a degenerate edge along
// it, in the direction that keeps the face on the left. Areas are trapezoid sums over the traces with a parabolic
// correction, and containment is the even-odd rule.

#include "kernel/exact/face/uv_loop.hpp"

#include <algorithm>

#include "kernel/math/box.hpp"
#include "kernel/tolerances/exact_shapes.hpp"

namespace ifckernel::kernel::exact {

Index start_vertex(const Coedge& coedge, Wireframe& wireframe) { return wireframe.cut(coedge.edge, coedge.start().t); }

void align(UvLoop& loop, const OcctChart& chart) {
  for (std::size_t i = 1; i < loop.size(); ++i) {
    loop[i].move(chart.whole_periods(loop[i - 1].end().uv - loop[i].start().uv));
  }
}

void connect(UvLoop& loop, const OcctChart& chart, Wireframe& wireframe) {
  for (std::size_t i = 0; i < loop.size() && !chart.poles().empty(); ++i) {
    const Coedge& next = loop[(i + 1) % loop.size()];
    const Vec2 arrival = loop[i].end().uv;
    const Pole* pole = chart.pole_at(arrival);
    if (pole == nullptr) continue;
    const UvAxis free = other(pole->fixed);
    const double period = component(chart.period(), free);
    const Vec2 gap = next.start().uv - arrival;
    double step = component(gap - chart.whole_periods(gap), free);
    if (std::abs(step) <= std::max(tolerance::kCusp * period, tolerance::kShortestPoleEdge)) continue;
    if (step * pole->orientation < 0) step += pole->orientation * period;
    const Index vertex = start_vertex(next, wireframe);
    Coedge along_pole = add_iso_edge(wireframe, chart, free, arrival, component(arrival, free) + step, vertex, vertex);
    loop.insert(loop.begin() + static_cast<std::ptrdiff_t>(++i), std::move(along_pole));
  }
  align(loop, chart);
}

void reverse_connected(UvLoop& loop, const OcctChart& chart, Wireframe& wireframe) {
  std::erase_if(loop, [&](const Coedge& coedge) { return wireframe.edge(coedge.edge).curve.IsNull(); });
  std::ranges::reverse(loop);
  for (Coedge& coedge : loop) coedge.reverse();
  connect(loop, chart, wireframe);
}

void move(UvLoop& loop, const Vec2& periods) {
  for (Coedge& coedge : loop) coedge.move(periods);
}

Vec2 winding(const UvLoop& loop, const OcctChart& chart) {
  return chart.whole_periods(loop.back().end().uv - loop.front().start().uv);
}

double signed_area(const UvLoop& loop) {
  double twice = 0;
  Vec2 last = loop.front().start().uv;
  const auto step_to = [&](const Vec2& next) {
    twice -= (next.x - last.x) * (next.y + last.y);
    last = next;
  };
  for (const Coedge& coedge : loop) {
    const auto& trace = coedge.trace;
    for (const TracePoint& point : trace) step_to(point.uv);
    // A parabolic segment is a third larger than its triangle (Archimedes).
    for (std::size_t i = 2; i < trace.size(); i += 2) {
      twice += cross(trace[i - 1].uv - trace[i - 2].uv, trace[i].uv - trace[i - 1].uv) / 3;
    }
  }
  return twice / 2;
}

Box bounds(const UvLoop& loop) {
  Box box;
  for (const Coedge& coedge : loop) {
    for (const TracePoint& point : coedge.trace) extend(box, Vec3{point.uv.x, point.uv.y, 0});
  }
  return box;
}

Interior::Interior(const UvLoop& loop) : box_(bounds(loop)), points_{loop.back().end().uv} {
  std::vector<Box> boxes;
  for (const Coedge& coedge : loop) {
    for (const TracePoint& point : coedge.trace) {
      Box& box = boxes.emplace_back();
      for (const Vec2& end : {points_.back(), point.uv}) extend(box, Vec3{end.x, end.y, 0});
      points_.push_back(point.uv);
    }
  }
  chords_ = BoxTree(boxes);
}

bool Interior::contains(const Vec2& point) const {
  bool inside = false;
  chords_.for_each_overlap({{point.x, point.y, 0}, {Box::kFar, point.y, 0}}, [&](Index chord) {
    const Vec2& a = points_[chord];
    const Vec2& b = points_[chord + 1];
    if ((a.y > point.y) != (b.y > point.y) && (cross(b - a, point - a) > 0) == (b.y > a.y)) inside = !inside;
  });
  return inside;
}

}  // namespace ifckernel::kernel::exact
