// Finds the parameter curve of an edge on a surface. Samples of the edge are inverted one from the other, outward from
// its middle. If a straight line through the ends follows them, that is the curve; otherwise quintic Bezier pieces
// interpolate further samples, and are halved until they fit. The curve has the edge's own parameter, as Open CASCADE
// requires, and its deviation from the edge is measured, not assumed.

#include "kernel/exact/face/coedge.hpp"

#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_Line.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <algorithm>
#include <array>
#include <numeric>

#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/math/subdivision.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/exact_shapes.hpp"

namespace ifckernel::kernel::exact {
namespace {

using tolerance::kPoint;

constexpr int kDegree = 5;             // of a fitted parameter curve
constexpr int kMostSubdivisions = 9;   // of one of its pieces
constexpr int kControlIntervals = 22;  // as many as Open CASCADE's validity check uses
constexpr int kLeastPieces = 4;
constexpr double kPieceAngle = kPi / 4;
constexpr int kTraceStepsPerPiece = 4;  // even, for the area formula

// Fractions of a piece or a step at which it is probed, away from the places where it was made to fit.
constexpr std::array kFitProbes{0.08, 0.92};
constexpr double kTraceProbe = 0.4;
constexpr double kPoleProbe = 0.02;

using Bezier = std::array<Vec2, kDegree + 1>;

/// The quintic's control points from its values at equal steps: the inverse of the Bernstein matrix.
Bezier interpolating(const Bezier& values) {
  constexpr std::array<std::array<double, kDegree + 1>, 2> kRows{{
      {-77.0 / 60, 5, -5, 10.0 / 3, -5.0 / 4, 1.0 / 5},
      {269.0 / 240, -145.0 / 24, 295.0 / 24, -115.0 / 12, 185.0 / 48, -77.0 / 120},
  }};
  Bezier points{values.front(), {}, {}, {}, {}, values.back()};
  for (int row = 1; row <= 2; ++row) {
    for (int i = 0; i <= kDegree; ++i) {
      points[row] = points[row] + values[i] * kRows[row - 1][i];
      points[kDegree - row] = points[kDegree - row] + values[kDegree - i] * kRows[row - 1][i];
    }
  }
  return points;
}

/// De Casteljau's algorithm.
Vec2 bezier_point(Bezier points, double fraction) {
  for (int level = kDegree; level > 0; --level) {
    for (int i = 0; i < level; ++i) points[i] = lerp(points[i], points[i + 1], fraction);
  }
  return points[0];
}

/// Bezier pieces end to end, as one curve.
Handle(Geom2d_Curve) piecewise(const std::vector<double>& breaks, const std::vector<Vec2>& points, int degree) {
  NCollection_Array1<gp_Pnt2d> poles(1, static_cast<int>(points.size()));
  for (int i = 1; i <= poles.Upper(); ++i) poles(i) = to_pnt(points[i - 1]);
  const NCollection_Array1<double> knots(breaks.front(), 1, static_cast<int>(breaks.size()));
  NCollection_Array1<int> counts(1, knots.Upper());
  counts.Init(degree);
  counts.ChangeFirst() = counts.ChangeLast() = degree + 1;
  return new Geom2d_BSplineCurve(poles, knots, counts, degree);
}

Handle(Geom2d_Curve) straight(const TracePoint& from, const TracePoint& to) {
  const Vec2 velocity = (to.uv - from.uv) * (1 / (to.t - from.t));
  if (std::abs(norm(velocity) - 1) > tolerance::kUnitSpeed) return piecewise({from.t, to.t}, {from.uv, to.uv}, 1);
  return new Geom2d_Line(to_pnt(from.uv - velocity * from.t), gp_Dir2d(velocity.x, velocity.y));
}

class EdgeProjector {
 public:
  EdgeProjector(const Handle(Geom_Curve) & curve, double first, double last, const OcctChart& chart)
      : curve_(curve), first_(first), last_(last), chart_(chart) {}

  Coedge onto_plane(Index edge) const {
    Coedge result{edge, {}, {}};
    const bool is_line = curve_.GetType() == GeomAbs_Line;
    for (const double t : is_line ? std::vector{first_, last_} : subdivided(smooth_pieces(), kTraceStepsPerPiece)) {
      const Vec3 target = point(t);
      result.trace.push_back({t, chart_.project(target)});
      result.deviation = std::max(result.deviation, distance(chart_.point(result.end().uv), target));
    }
    return result;
  }

  Coedge onto_curved(Index edge, double snap_tolerance) {
    const std::vector<TracePoint> guide = follow(subdivided(smooth_pieces(), 2), snap_tolerance);
    Coedge result{edge, guide, straight(guide.front(), guide.back())};
    result.deviation = deviation(result);
    if (result.deviation > std::max(kPoint, tolerance::kDeviationMargin * distance_from_surface_)) {
      breaks_ = {first_};
      control_points_ = {guide.front().uv};
      for (std::size_t i = 2; i < guide.size(); i += 2) fit(guide[i - 2], guide[i], 0);
      result.pcurve = piecewise(breaks_, control_points_, kDegree);
      result.trace.clear();
      for (const double t : subdivided(breaks_, kTraceStepsPerPiece)) result.trace.push_back({t, result.at(t)});
      result.trace.front() = guide.front();
      result.trace.back() = guide.back();
      result.deviation = deviation(result);
    }
    return result;
  }

 private:
  [[nodiscard]] Vec3 point(double t) const { return to_vec(curve_.Value(t)); }

  /// Parameters between which the curve is smooth and bends little.
  [[nodiscard]] std::vector<double> smooth_pieces() const {
    std::vector<double> breaks{first_};
    int least = kLeastPieces;
    if (curve_.GetType() == GeomAbs_BSplineCurve) {
      const double margin = tolerance::kKnot * (last_ - first_);
      for (const double knot : curve_.BSpline()->Knots()) {
        if (knot > breaks.back() + margin && knot < last_ - margin) breaks.push_back(knot);
      }
    } else if (curve_.GetType() != GeomAbs_Line) {
      least = std::max(2, static_cast<int>(std::ceil((last_ - first_) / kPieceAngle)));
    }
    const int segments = static_cast<int>(breaks.size());
    breaks.push_back(last_);
    return subdivided(breaks, (least + segments - 1) / segments);
  }

  /// Walks outward from within the edge, as its ends may be on a pole or on both sides of the range.
  std::vector<TracePoint> follow(const std::vector<double>& parameters, double snap_tolerance) {
    std::vector<TracePoint> guide(parameters.size());
    const auto visit = [&](std::size_t i, const Vec2* guess) {
      const Vec3 target = point(parameters[i]);
      guide[i] = {parameters[i], guess != nullptr ? chart_.project(target, *guess) : chart_.project(target)};
      distance_from_surface_ = std::max(distance_from_surface_, distance(chart_.point(guide[i].uv), target));
    };
    const std::size_t middle = guide.size() / 2 - 1;
    visit(middle, nullptr);
    for (std::size_t i = middle + 1; i < guide.size(); ++i) visit(i, &guide[i - 1].uv);
    for (std::size_t i = middle; i > 0; --i) visit(i - 1, &guide[i].uv);
    snap_to_pole(guide.front(), guide[1], snap_tolerance);
    snap_to_pole(guide.back(), guide[guide.size() - 2], snap_tolerance);
    return guide;
  }

  /// On a pole, the free parameter is the one that the edge arrives with.
  void snap_to_pole(TracePoint& end, const TracePoint& inner, double snap_tolerance) {
    for (const Pole& pole : chart_.poles()) {
      const double gap = distance(pole.point, point(end.t));
      if (gap > snap_tolerance) continue;
      distance_from_surface_ = std::max(distance_from_surface_, gap);
      const Vec3 probe = point(std::lerp(end.t, inner.t, kPoleProbe));
      const Vec2 further = chart_.project(point(std::lerp(end.t, inner.t, 2 * kPoleProbe)), inner.uv);
      const Vec2 closer = chart_.project(probe, further);
      Vec2 on_meridian = inner.uv;
      component(on_meridian, pole.fixed) = component(closer, pole.fixed);
      const bool is_meridian =
          distance(chart_.point(on_meridian), probe) <= std::max(kPoint, 2 * distance_from_surface_);
      // Off a meridian, it is extrapolated from the two probes.
      end.uv = is_meridian ? on_meridian : closer * 2 - further;
      component(end.uv, pole.fixed) = pole.value;
    }
  }

  void fit(const TracePoint& from, const TracePoint& to, int depth) {
    const auto inverted = [&](double fraction, const Vec2& guess) {
      return chart_.project(point(std::lerp(from.t, to.t, fraction)), guess);
    };
    Bezier values{from.uv, {}, {}, {}, {}, to.uv};
    for (int i = 1; i < kDegree; ++i) values[i] = inverted(1.0 * i / kDegree, lerp(from.uv, to.uv, 1.0 * i / kDegree));
    const Bezier piece = interpolating(values);
    const auto fits = [&](double fraction) {
      const Vec2 fitted = bezier_point(piece, fraction);
      return distance(chart_.point(fitted), chart_.point(inverted(fraction, fitted))) <=
             std::max(kPoint, distance_from_surface_) / 2;
    };
    if (depth == kMostSubdivisions || std::ranges::all_of(kFitProbes, fits)) {
      breaks_.push_back(to.t);
      control_points_.insert(control_points_.end(), piece.begin() + 1, piece.end());
      return;
    }
    const TracePoint middle{std::midpoint(from.t, to.t), inverted(0.5, lerp(values[2], values[3], 0.5))};
    fit(from, middle, depth + 1);
    fit(middle, to, depth + 1);
  }

  [[nodiscard]] double deviation(const Coedge& coedge) const {
    double greatest = 0;
    const auto measure = [&](double t) {
      greatest = std::max(greatest, distance(chart_.point(coedge.at(t)), point(t)));
    };
    for (int i = 0; i <= kControlIntervals; ++i) measure(std::lerp(first_, last_, 1.0 * i / kControlIntervals));
    for (std::size_t i = 1; i < coedge.trace.size(); ++i)
      measure(std::lerp(coedge.trace[i - 1].t, coedge.trace[i].t, kTraceProbe));
    return greatest;
  }

  GeomAdaptor_Curve curve_;
  double first_;
  double last_;
  const OcctChart& chart_;
  double distance_from_surface_ = 0;
  std::vector<double> breaks_;
  std::vector<Vec2> control_points_;
};

}  // namespace

Vec2 Coedge::at(double t) const { return to_vec(pcurve->Value(t)) + shift; }

void Coedge::reverse() { std::ranges::reverse(trace); }

void Coedge::move(const Vec2& periods) {
  if (periods == Vec2{}) return;
  shift = shift + periods;
  for (TracePoint& point : trace) point.uv = point.uv + periods;
}

Coedge Coedge::split(double t) {
  const double direction = forward() ? 1 : -1;
  Coedge rest = *this;
  std::erase_if(trace, [&](const TracePoint& point) { return point.t * direction >= t * direction; });
  std::erase_if(rest.trace, [&](const TracePoint& point) { return point.t * direction <= t * direction; });
  trace.push_back({t, at(t)});
  rest.trace.insert(rest.trace.begin(), trace.back());
  return rest;
}

Coedge project_edge(Wireframe& wireframe, Index edge, double first, double last, const OcctChart& chart,
                    double snap_tolerance) {
  EdgeProjector projector(wireframe.edge(edge).curve, first, last, chart);
  return chart.is_plane() ? projector.onto_plane(edge) : projector.onto_curved(edge, snap_tolerance);
}

Coedge add_iso_edge(Wireframe& wireframe, const OcctChart& chart, UvAxis varying, const Vec2& from, double to,
                    Index start, Index end) {
  TracePoint first{component(from, varying), from};
  TracePoint last{to, from};
  component(last.uv, varying) = to;
  Handle(Geom_Curve) curve;
  const Pole* pole = chart.pole_at(from);
  if (pole == nullptr || pole->fixed == varying) {
    curve = varying == kV ? chart.surface()->UIso(from.x) : chart.surface()->VIso(from.y);
    if (const auto trimmed = Handle(Geom_TrimmedCurve)::DownCast(curve)) curve = trimmed->BasisCurve();
  }
  const Index edge = first.t < last.t ? wireframe.add_edge(curve, {first.t, start}, {last.t, end})
                                      : wireframe.add_edge(curve, {last.t, end}, {first.t, start});
  return {edge, {first, last}, straight(first, last)};
}

}  // namespace ifckernel::kernel::exact
