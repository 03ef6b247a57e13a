#pragma once

#include <Geom2d_Curve.hxx>
#include <vector>

#include "kernel/exact/face/wireframe.hpp"
#include "kernel/exact/geometry/occt_chart.hpp"

namespace ifckernel::kernel::exact {

struct TracePoint {
  double t = 0;  ///< The edge's parameter.
  Vec2 uv;
};

/// A part of an edge between two of its vertices, as one face sees it in its parameter plane.
struct Coedge {
  Index edge = 0;
  std::vector<TracePoint> trace;  ///< Follows it closely, in the order of travel.
  Handle(Geom2d_Curve) pcurve;    ///< Has the edge's parameters; null on a plane, which needs none.
  Vec2 shift{};                   ///< Whole periods to add to `pcurve`. `trace` has them already.
  double deviation = 0;           ///< The greatest distance between the edge and its image on the surface.

  [[nodiscard]] const TracePoint& start() const { return trace.front(); }
  [[nodiscard]] const TracePoint& end() const { return trace.back(); }
  [[nodiscard]] bool forward() const { return start().t < end().t; }
  [[nodiscard]] Vec2 at(double t) const;

  void reverse();
  void move(const Vec2& periods);

  /// Keeps the part before `t`, and returns the rest.
  Coedge split(double t);
};

/// Projects an edge between two parameters onto a surface. An end within `snap_tolerance` of a pole lies on that pole.
Coedge project_edge(Wireframe& wireframe, Index edge, double first, double last, const OcctChart& chart,
                    double snap_tolerance);

/// Adds the edge from `start` to `end` along which only `varying` changes; its curve is null on a pole.
Coedge add_iso_edge(Wireframe& wireframe, const OcctChart& chart, UvAxis varying, const Vec2& from, double to,
                    Index start, Index end);

}  // namespace ifckernel::kernel::exact
