#include "kernel/exact/face/face_layout.hpp"

#include <fmt/core.h>

#include <GeomAdaptor_Curve.hxx>
#include <ShapeAnalysis_Curve.hxx>
#include <algorithm>
#include <utility>

#include "kernel/exact/face/seam.hpp"
#include "kernel/exact/geometry/exact_geometry.hpp"
#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/math/box.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/faces.hpp"

namespace ifckernel::kernel::exact {
namespace {

Vec2 middle(const Box& box) { return {centre(box).x, centre(box).y}; }

class FaceArranger {
 public:
  FaceArranger(const Brep& brep, const BrepFace& face, Wireframe& wireframe)
      : brep_(brep), face_(face), wireframe_(wireframe) {}

  LaidOut arrange() {
    if (face_.loops.empty() && !chart_.periodic_direction()) return {};
    if (!chart_.poles().empty()) widen_snap_tolerance();
    std::vector<UvLoop> loops;
    loops.reserve(face_.loops.size());
    for (const BrepLoop& loop : face_.loops) loops.push_back(project(loop));
    require_near_surface(loops);

    std::vector<UvLoop> rings = take_rings(loops);
    if (rings.size() == 1 && !has_far_pole(rings.front())) {
      turn(rings.front());
      loops.push_back(std::move(rings.front()));
      rings = take_rings(loops);
    }
    if (loops.size() > 1)
      std::ranges::stable_sort(loops, {}, [](const UvLoop& loop) { return -std::abs(signed_area(loop)); });
    if (!rings.empty() || (chart_.periodic_direction() && (loops.empty() || signed_area(loops.front()) < 0))) {
      add_band(std::move(rings), std::move(loops));
    } else {
      for (UvLoop& loop : loops) add_loop(std::move(loop));
    }
    return std::move(result_);
  }

 private:
  /// In a file with rounded coordinates, a vertex misses its pole by about as much as others miss the surface.
  void widen_snap_tolerance() {
    for (const BrepLoop& loop : face_.loops) {
      for (const EdgeUse& use : loop.edges) {
        const Vec3& vertex = brep_.edges[use.edge].segment.start;
        const double miss = distance(chart_.point(chart_.project(vertex)), vertex);
        snap_tolerance_ = std::max(snap_tolerance_, std::min(3 * miss, 10 * tolerance::kWeld));
      }
    }
  }

  /// In the parameter plane, an edge that passes over a pole jumps.
  void cut_at_poles(Index edge) {
    for (const Pole& pole : chart_.poles()) {
      const WireEdge& wire = wireframe_.edge(edge);
      const auto at_pole = [&](const EdgeVertex& on_edge) {
        return distance(wireframe_.points()[on_edge.vertex], pole.point) <= snap_tolerance_;
      };
      if (std::ranges::any_of(wire.vertices, at_pole)) continue;
      const TrimmedCurve& segment = brep_.edges[edge].segment;
      if (distance(evaluate(segment, kernel::project(segment, pole.point)).position, pole.point) > snap_tolerance_)
        continue;
      gp_Pnt nearest;
      double t = 0;
      const double first = wire.vertices.front().t;
      const double last = wire.vertices.back().t;
      ShapeAnalysis_Curve().Project(GeomAdaptor_Curve(wire.curve, first, last), to_pnt(pole.point), tolerance::kPoint,
                                    nearest, t, false);
      if (t > first && t < last) wireframe_.cut(edge, t);
    }
  }

  UvLoop project(const BrepLoop& described) {
    UvLoop loop;
    for (const EdgeUse& use : described.edges) {
      cut_at_poles(use.edge);
      const std::vector<EdgeVertex>& vertices = wireframe_.edge(use.edge).vertices;
      for (std::size_t i = 1; i < vertices.size(); ++i) {
        const std::size_t k = use.forward ? i : vertices.size() - i;
        loop.push_back(project_edge(wireframe_, use.edge, vertices[k - 1].t, vertices[k].t, chart_, snap_tolerance_));
        if (use.forward == reversed_) loop.back().reverse();
      }
    }
    if (reversed_) std::ranges::reverse(loop);
    connect(loop, chart_, wireframe_);
    return loop;
  }

  void require_near_surface(const std::vector<UvLoop>& loops) {
    double deviation = 0;
    for (const UvLoop& loop : loops) {
      for (const Coedge& coedge : loop) deviation = std::max(deviation, coedge.deviation);
    }
    if (deviation <= tolerance::kWeld) return;
    Box box;
    for (const BrepLoop& loop : face_.loops) {
      for (const EdgeUse& use : loop.edges) {
        for (const double s : {0.0, 0.25, 0.5, 0.75}) extend(box, evaluate(brep_.edges[use.edge].segment, s).position);
      }
    }
    if (deviation <= tolerance::kStrayFraction * diagonal(box)) return;
    throw Fault(codes::kFaceFailed, 0, fmt::format("Its edges lie up to {:.3g} m from its surface.", deviation));
  }

  /// Takes out the loops that go around the surface.
  std::vector<UvLoop> take_rings(std::vector<UvLoop>& loops) const {
    std::vector<UvLoop> rings;
    for (UvLoop& loop : loops) {
      if (winding(loop, chart_) != Vec2{}) rings.push_back(std::exchange(loop, {}));
    }
    std::erase_if(loops, [](const UvLoop& loop) { return loop.empty(); });
    return rings;
  }

  [[nodiscard]] UvAxis around(const UvLoop& ring) const { return winding(ring, chart_).x != 0 ? kU : kV; }
  [[nodiscard]] double orientation(const UvLoop& ring) const {
    return component(winding(ring, chart_), around(ring)) > 0 ? 1 : -1;
  }

  [[nodiscard]] bool has_far_pole(const UvLoop& ring) const {
    return chart_.pole_along(around(ring), -orientation(ring)) != nullptr;
  }

  /// The ring's mean distance to the left of the line along which `around` grows.
  [[nodiscard]] double level(const UvLoop& ring) const {
    const Vec2& start = ring.front().start().uv;
    const Vec2 lap = winding(ring, chart_);
    return lap.x != 0 ? -signed_area(ring) / lap.x : -(signed_area(ring) + start.x * lap.y) / lap.y;
  }

  void turn(UvLoop& loop) {
    reverse_connected(loop, chart_, wireframe_);
    result_.reversed_loops = true;
  }

  void order_rings(UvLoop& first, UvLoop& second) {
    const double across_period = component(chart_.period(), other(around(first)));
    if (across_period > 0 && orientation(first) != orientation(second)) return;
    // On a torus, two rings that run the same way are taken to bound the narrower band.
    const double rise = level(second) - level(first);
    const bool first_is_lower = (across_period > 0 ? std::remainder(rise, across_period) : rise) > 0;
    if ((orientation(first) > 0) != first_is_lower) turn(first);
    if ((orientation(second) < 0) != first_is_lower) turn(second);
  }

  void add_band(std::vector<UvLoop> rings, std::vector<UvLoop> holes) {
    if (rings.size() == 2) order_rings(rings[0], rings[1]);
    Band band{rings.empty() ? *chart_.periodic_direction() : around(rings.front()), {}, {}, std::move(holes)};
    for (UvLoop& ring : rings) {
      const Vec2 lap = winding(ring, chart_);
      UvLoop& border = orientation(ring) > 0 ? band.lower : band.upper;
      if (!border.empty() || component(lap, other(band.around)) != 0 ||
          std::abs(component(lap, band.around)) != component(chart_.period(), band.around)) {
        throw Fault(codes::kFaceFailed, 0, "Its loops go around the surface without enclosing a region.");
      }
      border = std::move(ring);
    }
    for (UvLoop& hole : band.holes) {
      if (signed_area(hole) > 0) turn(hole);
    }
    std::optional<UvLoop> outer = cut_open(band, chart_, wireframe_, snap_tolerance_);
    if (!outer && rings.empty() && component(chart_.period(), other(band.around)) > 0) {
      band.around = other(band.around);
      outer = cut_open(band, chart_, wireframe_, snap_tolerance_);
    }
    if (!outer) throw Fault(codes::kFaceFailed, 0, "There is no way for a seam across it.");
    add_face(std::move(*outer));
    for (UvLoop& hole : band.holes) {
      move_into(hole, result_.faces.back().loops.front());
      result_.faces.back().loops.push_back(std::move(hole));
    }
  }

  /// Moves a loop by whole periods to where `outer` encloses it; false if there is no such place.
  bool move_into(UvLoop& loop, const UvLoop& outer) const {
    move(loop, chart_.whole_periods(middle(bounds(outer)) - middle(bounds(loop))));
    for (const double i : {0, -1, 1}) {
      for (const double j : {0, -1, 1}) {
        const Vec2 shift{i * chart_.period().x, j * chart_.period().y};
        const auto inside = [&](const Coedge& coedge) {
          const auto& trace = coedge.trace;
          return encloses(outer, (trace[trace.size() / 2 - 1].uv + trace[trace.size() / 2].uv) * 0.5 + shift);
        };
        if (std::ranges::none_of(loop, inside)) continue;
        move(loop, shift);
        return true;
      }
    }
    return false;
  }

  /// Loops come by falling area. A sampled outline can miss a hole that follows it closely, as in a thin tube.
  void add_loop(UvLoop loop) {
    const double area = signed_area(loop);
    for (FaceLayout& face : result_.faces) {
      const UvLoop& outer = face.loops.front();
      const bool is_hole = move_into(loop, outer) || (area < 0 && encloses(outer, middle(bounds(loop))));
      if (!is_hole) continue;
      if (area > 0) turn(loop);
      face.loops.push_back(std::move(loop));
      return;
    }
    if (area < 0) turn(loop);
    add_face(std::move(loop));
  }

  void add_face(UvLoop outer) {
    // Open CASCADE's algorithms do best if the face begins within the first period.
    const Box box = bounds(outer);
    const Vec2 start = Vec2{box.low.x, box.low.y} + chart_.period() * tolerance::kCusp;
    move(outer, chart_.whole_periods(chart_.low() + chart_.period() * 0.5 - start));
    // Faces that share an edge must not share a surface, or they would share its parameter curve.
    const auto surface =
        result_.faces.empty() ? exact_.surface : Handle(Geom_Surface)::DownCast(exact_.surface->Copy());
    result_.faces.push_back({surface, {}, reversed_, &face_});
    result_.faces.back().loops.push_back(std::move(outer));
  }

  const Brep& brep_;
  const BrepFace& face_;
  Wireframe& wireframe_;
  ExactSurface exact_ = exact_surface(*face_.surface);
  OcctChart chart_{exact_.surface};
  bool reversed_ = face_.same_sense == exact_.flipped;
  double snap_tolerance_ = tolerance::kCurveGap;
  LaidOut result_;
};

}  // namespace

LaidOut lay_out_face(const Brep& brep, const BrepFace& face, Wireframe& wireframe) {
  return FaceArranger(brep, face, wireframe).arrange();
}

}  // namespace ifckernel::kernel::exact
