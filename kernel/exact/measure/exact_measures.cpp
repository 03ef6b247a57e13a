// Integrates over the exact faces, as Open CASCADE's own integration ends at second moments. Green's theorem turns the
// integral over a face into one along its edges, of strips that run in u from the face's least u to the edge. Both are
// Gauss rules. That along an edge is taken if a rougher one agrees with it, and else halved until it settles.
// The pieces of a strip are chosen once for the face, likewise.

#include "kernel/exact/measure/exact_measures.hpp"

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <NCollection_Array1.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <algorithm>
#include <memory>

#include "kernel/exact/geometry/open_spline.hpp"
#include "kernel/exact/geometry/surface_point.hpp"
#include "kernel/exact/measure/exact_box.hpp"
#include "kernel/exact/measure/face_strips.hpp"
#include "kernel/exact/occt/occt_guard.hpp"
#include "kernel/math/box.hpp"
#include "kernel/math/quadrature.hpp"
#include "kernel/math/surface_inversion.hpp"
#include "kernel/measure/integrals.hpp"
#include "kernel/measure/spline_strips.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/measures.hpp"

namespace ifckernel::kernel {
namespace {

constexpr int kMostHalvings = 8;
constexpr int kMostHalvingsOfSpan = 4;

/// The ends of the face's range, and the knots between. Open CASCADE's own intervals can miss those of a periodic
/// spline.
std::vector<double> knots_of(const BRepAdaptor_Surface& surface, UvAxis axis) {
  const GeomAbs_SurfaceType type = surface.GetType();
  Handle(Geom_BSplineCurve) spline;
  if (type == GeomAbs_BSplineSurface) {
    const Handle(Geom_BSplineSurface) whole = surface.BSpline();
    spline =
        Handle(Geom_BSplineCurve)::DownCast(axis == kU ? whole->VIso(whole->VKnot(1)) : whole->UIso(whole->UKnot(1)));
  } else if (type == (axis == kU ? GeomAbs_SurfaceOfExtrusion : GeomAbs_SurfaceOfRevolution) &&
             surface.BasisCurve()->GetType() == GeomAbs_BSplineCurve) {
    spline = surface.BasisCurve()->BSpline();
  }
  const double first = axis == kU ? surface.FirstUParameter() : surface.FirstVParameter();
  const double last = axis == kU ? surface.LastUParameter() : surface.LastVParameter();
  std::vector<double> knots{first};
  if (spline) {
    const double range = spline->LastParameter() - spline->FirstParameter();
    const double margin = tolerance::kKnot * range;
    const double start = spline->IsPeriodic() ? std::floor((first - spline->FirstParameter()) / range) : 0;
    // A face is at most one period wide, and so reaches into at most three.
    for (int turn = 0; turn < (spline->IsPeriodic() ? 3 : 1); ++turn) {
      for (int i = 1; i <= spline->NbKnots(); ++i) {
        const double knot = spline->Knot(i) + (start + turn) * range;
        if (knot > knots.back() + margin && knot < last - margin) knots.push_back(knot);
      }
    }
  }
  knots.push_back(last);
  return knots;
}

/// To a fraction of `whole`. The second moments count too, since the area may be right at once, as about a cylinder.
bool agree(const SurfaceSums& a, const SurfaceSums& b, const SurfaceSums& whole, double fraction) {
  double difference = 0;
  double size = 0;
  for (std::size_t i = kFirstOfSecond; i < kFirstOfThird; ++i) {
    difference += std::abs(a.surface[i] - b.surface[i]);
    size += std::abs(whole.surface[i]);
  }
  constexpr double kNoArea = tolerance::kPoint * tolerance::kPoint;
  return std::abs(a.surface[0] - b.surface[0]) <= fraction * std::abs(whole.surface[0]) + kNoArea &&
         (difference <= fraction * size || std::abs(a.surface[0]) + std::abs(b.surface[0]) <= kNoArea);
}

/// The integrals over one face.
class FaceIntegral {
 public:
  FaceIntegral(const TopoDS_Face& face, const Vec3& origin, const Context& context)
      : face_(TopoDS::Face(face.Oriented(TopAbs_FORWARD))),
        surface_(face_),
        origin_(origin),
        outward_(face.Orientation() == TopAbs_REVERSED ? -1 : 1),
        context_(context),
        v_knots_(knots_of(surface_, kV)) {
    const std::vector<double> knots = knots_of(surface_, kU);
    has_u_knots_ = knots.size() > 2;
    if (surface_.GetType() == GeomAbs_Plane) {
      breaks_ = {knots.front()};
      return;
    }
    if (surface_.GetType() <= GeomAbs_Torus) {
      // A Gauss rule is exact to the last digits over a quarter turn.
      const int pieces = static_cast<int>(std::ceil((knots.back() - knots.front()) / (kPi / 2)));
      for_each_piece(pieces, knots.front(), knots.back(), [&](double from, double /*to*/) { breaks_.push_back(from); });
      return;
    }
    if (surface_.GetType() == GeomAbs_BSplineSurface) {
      if (std::optional<BSplineSurface> spline = exact::as_open_spline(surface_.BSpline()))
        strips_ = std::make_unique<SplineStrips>(std::move(*spline), origin);
    }
    for (std::size_t i = 1; i < knots.size(); ++i) {
      const SurfaceSums span = band(knots[i - 1], knots[i]);
      add_breaks(knots[i - 1], knots[i], span, span, kMostHalvingsOfSpan);
    }
    if (strips_) strips_->set_breaks(breaks_);
  }

  void add_to(SurfaceSums& sums, double& edge_length) const {
    for (TopExp_Explorer edges(face_, TopAbs_EDGE); edges.More(); edges.Next()) {
      const TopAbs_Orientation sense = edges.Current().Orientation();
      if (sense != TopAbs_FORWARD && sense != TopAbs_REVERSED) continue;
      const BRepAdaptor_Curve2d edge(TopoDS::Edge(edges.Current()), face_);
      const std::vector<double> ends = pieces_of(edge);
      for (std::size_t i = 1; i < ends.size(); ++i) {
        sums = sums + settled(edge, ends[i - 1], ends[i]) * (sense == TopAbs_FORWARD ? 1 : -1);
        // Each edge is met twice.
        edge_length += gauss_integral([&](double t) { return speed(edge, t); }, ends[i - 1], ends[i]) / 2;
      }
    }
  }

 private:
  /// Beyond its range, only Open CASCADE's surface goes on.
  [[nodiscard]] bool is_on_spline(double from, double to, double v) const {
    const auto holds = [](const SplineBasis& basis, double t) {
      const double margin = tolerance::kKnot * (basis.last() - basis.first());
      return t >= basis.first() - margin && t <= basis.last() + margin;
    };
    return strips_ && holds(strips_->surface().u, from) && holds(strips_->surface().u, to) &&
           holds(strips_->surface().v, v);
  }

  /// With what has gone into `strips_`.
  [[nodiscard]] SurfaceSums completed(const SurfaceSums& sums) const {
    return strips_ ? sums + strips_->take(outward_) : sums;
  }

  /// Roughly, the surface between two values of u.
  [[nodiscard]] SurfaceSums band(double from, double to) const {
    context_.checkpoint();
    SurfaceSums sums;
    if (strips_) strips_->set_breaks({from});
    for_each_gauss_node(v_knots_.front(), v_knots_.back(), [&](double v, double weight) {
      if (is_on_spline(from, to, v)) return strips_->add(to, v, weight);
      for_each_gauss_node(from, to, [&](double u, double share) { add_sample(u, v, weight * share, sums); });
    });
    return completed(sums);
  }

  /// Halves a span in u until one rule is enough for each piece.
  void add_breaks(double from, double to, const SurfaceSums& rough, const SurfaceSums& whole, int halvings) {
    const double middle = (from + to) / 2;
    const SurfaceSums first = band(from, middle);
    const SurfaceSums second = band(middle, to);
    if (halvings == 0 || agree(rough, first + second, whole, tolerance::kMeasure)) return breaks_.push_back(from);
    add_breaks(from, middle, first, whole, halvings - 1);
    add_breaks(middle, to, second, whole, halvings - 1);
  }

  static bool is_linear(const BRepAdaptor_Curve2d& edge) {
    return edge.GetType() == GeomAbs_Line ||
           (edge.GetType() == GeomAbs_BSplineCurve && edge.NbPoles() == 2 && !edge.IsRational());
  }

  /// The parameters of the edge's knots; or, if it is linear, those at which it passes the surface's knots in v.
  [[nodiscard]] std::vector<double> pieces_of(const BRepAdaptor_Curve2d& edge) const {
    NCollection_Array1<double> knots(1, edge.NbIntervals(GeomAbs_CN) + 1);
    edge.Intervals(knots, GeomAbs_CN);
    std::vector<double> ends(knots.begin(), knots.end());
    if (!is_linear(edge)) return ends;
    const double first = edge.Value(knots.First()).Y();
    const double rise = edge.Value(knots.Last()).Y() - first;
    for (const double v : v_knots_) {
      const double fraction = (v - first) / rise;
      if (fraction > tolerance::kKnot && fraction < 1 - tolerance::kKnot)
        ends.push_back(std::lerp(knots.First(), knots.Last(), fraction));
    }
    std::ranges::sort(ends);
    return ends;
  }

  [[nodiscard]] SurfaceSums settled(const BRepAdaptor_Curve2d& edge, double from, double to) const {
    const SurfaceSums rough = along<3>(edge, from, to);
    if (is_straight(edge)) return rough;
    const SurfaceSums fine = along(edge, from, to);
    const bool is_smooth = is_linear(edge) || (v_knots_.size() == 2 && !has_u_knots_);
    if (agree(rough, fine, fine, is_smooth ? tolerance::kRoughRule : tolerance::kMeasure)) return fine;
    return refined(edge, from, to, fine, fine, kMostHalvings);
  }

  /// Whether it is a line in a plane, or a ruling of a cylinder or cone.
  [[nodiscard]] bool is_straight(const BRepAdaptor_Curve2d& edge) const {
    if (edge.GetType() != GeomAbs_Line) return false;
    const GeomAbs_SurfaceType type = surface_.GetType();
    const bool is_ruled = type == GeomAbs_Cylinder || type == GeomAbs_Cone;
    return type == GeomAbs_Plane || (is_ruled && std::abs(edge.Line().Direction().X()) < tolerance::kDirection);
  }

  [[nodiscard]] SurfaceSums refined(const BRepAdaptor_Curve2d& edge, double from, double to, const SurfaceSums& rough,
                                    const SurfaceSums& whole, int halvings) const {
    if (halvings == 0) return rough;
    const double middle = (from + to) / 2;
    const SurfaceSums first = along(edge, from, middle);
    const SurfaceSums second = along(edge, middle, to);
    if (agree(rough, first + second, whole, tolerance::kMeasure)) return first + second;
    return refined(edge, from, middle, first, whole, halvings - 1) +
           refined(edge, middle, to, second, whole, halvings - 1);
  }

  template <std::size_t Points = 8>
  [[nodiscard]] SurfaceSums along(const BRepAdaptor_Curve2d& edge, double from, double to) const {
    context_.checkpoint();
    SurfaceSums sums;
    exact::for_each_strip<Points>(edge, from, to,
                                  [&](double u, double v, double weight) { add_strip(u, v, weight, sums); });
    return completed(sums);
  }

  void add_sample(double u, double v, double weight, SurfaceSums& sums) const {
    const SurfacePoint point = exact::surface_point(surface_, u, v);
    const Vec3 across = cross(point.du, point.dv);
    sums.add(point.position - origin_, normalized(across) * outward_, norm(across) * weight);
  }

  void add_strip(double end, double v, double weight, SurfaceSums& sums) const {
    if (is_on_spline(breaks_.front(), end, v)) return strips_->add(end, v, weight);
    const auto sample = [&](double u, double share) { add_sample(u, v, weight * share, sums); };
    if (surface_.GetType() == GeomAbs_Plane) return for_each_gauss_node<3>(breaks_.front(), end, sample);
    for (std::size_t i = 0; i < breaks_.size() && breaks_[i] < end; ++i)
      for_each_gauss_node(breaks_[i], i + 1 < breaks_.size() ? std::min(breaks_[i + 1], end) : end, sample);
  }

  [[nodiscard]] double speed(const BRepAdaptor_Curve2d& edge, double t) const {
    gp_Pnt2d at;
    gp_Vec2d tangent;
    edge.D1(t, at, tangent);
    const SurfacePoint point = exact::surface_point(surface_, at.X(), at.Y());
    return norm(point.du * tangent.X() + point.dv * tangent.Y());
  }

  TopoDS_Face face_;
  BRepAdaptor_Surface surface_;
  Vec3 origin_;
  double outward_;
  const Context& context_;
  std::vector<double> v_knots_;
  std::vector<double> breaks_;  ///< Where the pieces of a strip begin.
  bool has_u_knots_ = false;
  std::unique_ptr<SplineStrips> strips_;  ///< If the surface is a spline that is not periodic.
};

}  // namespace

std::optional<Measures> exact_measures(const TopoDS_Shape& shape, Context& context) {
  Measures measures{.closed = !TopExp_Explorer(shape, TopAbs_FACE, TopAbs_SOLID).More(),
                    .box = exact_box(shape, context)};
  if (measures.box.empty()) return std::nullopt;
  const Vec3 origin = centre(measures.box);
  std::vector<TopoDS_Face> faces;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
    faces.push_back(TopoDS::Face(face.Current()));
  std::vector<std::pair<SurfaceSums, double>> of_faces(faces.size());
  context.for_each(faces.size(), [&](std::size_t i, const Context& step) {
    exact::guarded(0, [&] { FaceIntegral(faces[i], origin, step).add_to(of_faces[i].first, of_faces[i].second); });
  });
  SurfaceSums sums;
  for (const auto& [own, edge_length] : of_faces) {
    sums = sums + own;
    measures.area_rate += edge_length;
  }
  sums.complete(measures, origin);
  return measures;
}

}  // namespace ifckernel::kernel
