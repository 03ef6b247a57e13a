// Integrates over the exact faces, as Open CASCADE's own integration ends at second moments. Green's theorem turns the
// integral over a face into one along its edges, of strips that run in u from the face's least u to the edge. Both are
// Gauss rules, and that along an edge is halved until the area settles.

#include "kernel/exact/measure/exact_measures.hpp"

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <NCollection_Array1.hxx>
#include "kernel/exact/measure/exact_box.hpp"
#include "kernel/exact/occt/occt_guard.hpp"
#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/exact/solid/exact_shape.hpp"
#include "kernel/math/box.hpp"
#include "kernel/math/quadrature.hpp"
#include "kernel/measure/integrals.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/measures.hpp"

namespace ifckernel::kernel {
namespace {

using exact::to_vec;

constexpr int kMostHalvings = 8;
constexpr int kPiecesPerSpan = 2;
constexpr int kPiecesOfOnlySpan = 8;

/// The integrals over one face.
class FaceIntegral {
 public:
  FaceIntegral(const TopoDS_Face& face, const Vec3& origin, const Context& context)
      : face_(TopoDS::Face(face.Oriented(TopAbs_FORWARD))),
        surface_(face_),
        origin_(origin),
        outward_(face.Orientation() == TopAbs_REVERSED ? -1 : 1),
        context_(context) {
    NCollection_Array1<double> knots(1, surface_.NbUIntervals(GeomAbs_CN) + 1);
    surface_.UIntervals(knots, GeomAbs_CN);
    // On its own, a Gauss rule is too coarse for a whole period, or for the span of a rational spline.
    const int pieces_if_curved = knots.Length() > 2 ? kPiecesPerSpan : kPiecesOfOnlySpan;
    const int pieces = surface_.GetType() == GeomAbs_Plane ? 1 : pieces_if_curved;
    for (int i = 1; i < knots.Length(); ++i) {
      for (int k = 0; k < pieces; ++k) breaks_.push_back(std::lerp(knots(i), knots(i + 1), 1.0 * k / pieces));
    }
  }

  void add_to(SurfaceSums& sums, double& edge_length) const {
    for (TopExp_Explorer edges(face_, TopAbs_EDGE); edges.More(); edges.Next()) {
      const TopAbs_Orientation sense = edges.Current().Orientation();
      if (sense != TopAbs_FORWARD && sense != TopAbs_REVERSED) continue;
      const BRepAdaptor_Curve2d edge(TopoDS::Edge(edges.Current()), face_);
      NCollection_Array1<double> knots(1, edge.NbIntervals(GeomAbs_CN) + 1);
      edge.Intervals(knots, GeomAbs_CN);
      const bool straight = surface_.GetType() == GeomAbs_Plane && edge.GetType() == GeomAbs_Line;
      for (int i = 1; i < knots.Length(); ++i) {
        const SurfaceSums rough = along(edge, knots(i), knots(i + 1));
        const double enough = tolerance::kMeasure * std::abs(rough.surface[0]) + tolerance::kPoint * tolerance::kPoint;
        const SurfaceSums part = refined(edge, knots(i), knots(i + 1), rough, enough, straight ? 0 : kMostHalvings);
        sums = sums + part * (sense == TopAbs_FORWARD ? 1 : -1);
        // Each edge is met twice.
        edge_length += gauss_integral([&](double t) { return speed(edge, t); }, knots(i), knots(i + 1)) / 2;
      }
    }
  }

 private:
  [[nodiscard]] SurfaceSums refined(const BRepAdaptor_Curve2d& edge, double from, double to, const SurfaceSums& rough,
                                    double enough, int halvings) const {
    if (halvings == 0) return rough;
    const double middle = (from + to) / 2;
    const SurfaceSums first = along(edge, from, middle);
    const SurfaceSums second = along(edge, middle, to);
    // The area may be right at once where the moments are not, as about a cylinder.
    const bool settled = std::abs(first.surface[0] + second.surface[0] - rough.surface[0]) <= enough;
    if (settled && (halvings < kMostHalvings || rough.surface[0] == 0)) return first + second;
    return refined(edge, from, middle, first, enough, halvings - 1) +
           refined(edge, middle, to, second, enough, halvings - 1);
  }

  [[nodiscard]] SurfaceSums along(const BRepAdaptor_Curve2d& edge, double from, double to) const {
    context_.checkpoint();
    const auto strip_at = [&](double t) {
      gp_Pnt2d at;
      gp_Vec2d tangent;
      edge.D1(t, at, tangent);
      return tangent.Y() == 0 ? SurfaceSums{} : strip(at.X(), at.Y()) * tangent.Y();
    };
    return gauss_integral(strip_at, from, to);
  }

  [[nodiscard]] SurfaceSums strip(double end, double v) const {
    const auto sample = [&](double u) {
      gp_Pnt point;
      gp_Vec along_u;
      gp_Vec along_v;
      surface_.D1(u, v, point, along_u, along_v);
      const Vec3 across = cross(to_vec(along_u), to_vec(along_v));
      SurfaceSums one;
      one.add(to_vec(point) - origin_, normalized(across) * outward_, norm(across));
      return one;
    };
    SurfaceSums sums;
    for (std::size_t i = 0; i < breaks_.size() && breaks_[i] < end; ++i) {
      sums = sums + gauss_integral(sample, breaks_[i], i + 1 < breaks_.size() ? std::min(breaks_[i + 1], end) : end);
    }
    return sums;
  }

  [[nodiscard]] double speed(const BRepAdaptor_Curve2d& edge, double t) const {
    gp_Pnt2d at;
    gp_Vec2d tangent;
    edge.D1(t, at, tangent);
    gp_Pnt point;
    gp_Vec along_u;
    gp_Vec along_v;
    surface_.D1(at.X(), at.Y(), point, along_u, along_v);
    return (along_u * tangent.X() + along_v * tangent.Y()).Magnitude();
  }

  TopoDS_Face face_;
  BRepAdaptor_Surface surface_;
  Vec3 origin_;
  double outward_;
  const Context& context_;
  std::vector<double> breaks_;  ///< Where the pieces of a strip begin.
};

std::optional<Measures> measures_of(const TopoDS_Shape& shape, const Context& context) {
  Measures measures{.closed = !TopExp_Explorer(shape, TopAbs_FACE, TopAbs_SOLID).More(),
                    .box = exact_box(shape, context)};
  if (measures.box.empty()) return std::nullopt;
  const Vec3 origin = centre(measures.box);
  SurfaceSums sums;
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
    FaceIntegral(TopoDS::Face(faces.Current()), origin, context).add_to(sums, measures.area_rate);
  }
  sums.complete(measures, origin);
  return measures;
}

}  // namespace

std::optional<Measures> exact_measures(const std::vector<PlacedBody>& bodies, Context& context) {
  const TopoDS_Shape shape = make_exact(bodies, context);
  if (shape.IsNull()) return std::nullopt;
  return exact::guarded(0, [&] { return measures_of(shape, context); });
}

}  // namespace ifckernel::kernel
