// Maps the loops of a face into the parameter plane of its surface. An edge that passes over a pole would jump there,
// so it is cut at the pole first; each piece then gets a parameter curve, and the pieces are moved by whole periods
// until they join.

#include "kernel/exact/face/loop_projection.hpp"

#include <fmt/core.h>

#include <GeomAdaptor_Curve.hxx>
#include <ShapeAnalysis_Curve.hxx>
#include <algorithm>

#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/math/box.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/exact_shapes.hpp"

namespace ifckernel::kernel::exact {
namespace {

class LoopProjector {
 public:
  LoopProjector(const Brep& brep, const BrepFace& face, const OcctChart& chart, bool backwards, Wireframe& wireframe)
      : brep_(brep), face_(face), chart_(chart), backwards_(backwards), wireframe_(wireframe) {}

  ProjectedLoops project_all() {
    if (!chart_.poles().empty()) widen_snap_tolerance();
    std::vector<UvLoop> loops;
    loops.reserve(face_.loops.size());
    for (const BrepLoop& loop : face_.loops) loops.push_back(project(loop));
    require_near_surface(loops);
    return {std::move(loops), snap_tolerance_};
  }

 private:
  /// In a file with rounded coordinates, a vertex misses its pole by about as much as others miss the surface.
  void widen_snap_tolerance() {
    for (const BrepLoop& loop : face_.loops) {
      for (const EdgeUse& use : loop.edges) {
        const Vec3& vertex = brep_.edges[use.edge].segment.start;
        const double miss = distance(chart_.point(chart_.project(vertex)), vertex);
        snap_tolerance_ =
            std::max(snap_tolerance_, std::min(tolerance::kVertexSnapPerMiss * miss, tolerance::kWidestVertexSnap));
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
      const bool runs_with_curve = backwards_ ? !use.forward : use.forward;
      const std::vector<EdgeVertex>& vertices = wireframe_.edge(use.edge).vertices;
      for (std::size_t i = 1; i < vertices.size(); ++i) {
        const std::size_t k = use.forward ? i : vertices.size() - i;
        loop.push_back(project_edge(wireframe_, use.edge, vertices[k - 1].t, vertices[k].t, chart_, snap_tolerance_));
        if (!runs_with_curve) loop.back().reverse();
      }
    }
    if (backwards_) std::ranges::reverse(loop);
    connect(loop, chart_, wireframe_);
    return loop;
  }

  void require_near_surface(const std::vector<UvLoop>& loops) {
    double deviation = 0;
    for (const UvLoop& loop : loops) {
      for (const Coedge& coedge : loop) deviation = std::max(deviation, coedge.deviation);
    }
    if (deviation <= tolerance::kHarmlessDeviation) return;
    Box box;
    for (const BrepLoop& loop : face_.loops) {
      for (const EdgeUse& use : loop.edges) {
        for (const double s : {0.0, 0.25, 0.5, 0.75}) extend(box, evaluate(brep_.edges[use.edge].segment, s).position);
      }
    }
    if (deviation <= tolerance::kStrayFraction * diagonal(box)) return;
    throw Fault(codes::kFaceFailed, 0, fmt::format("Its edges lie up to {:.3g} m from its surface.", deviation));
  }

  const Brep& brep_;
  const BrepFace& face_;
  const OcctChart& chart_;
  bool backwards_;
  Wireframe& wireframe_;
  double snap_tolerance_ = tolerance::kVertexSnap;
};

}  // namespace

ProjectedLoops project_loops(const Brep& brep, const BrepFace& face, const OcctChart& chart, bool backwards,
                             Wireframe& wireframe) {
  return LoopProjector(brep, face, chart, backwards, wireframe).project_all();
}

}  // namespace ifckernel::kernel::exact
