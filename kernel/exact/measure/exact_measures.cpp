// Integrates over the exact faces, as Open CASCADE's own integration ends at second moments. Green's theorem turns the
// integral over a face into one along its edges, of strips that run in u from the face's least u to the edge. Both are
// Gauss rules, and that along an edge is halved until the area settles.

#include "kernel/exact/measure/exact_measures.hpp"

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <NCollection_Array1.hxx>
#include "kernel/exact/geometry/surface_point.hpp"
#include "kernel/exact/measure/exact_box.hpp"
#include "kernel/exact/measure/face_strips.hpp"
#include "kernel/exact/occt/occt_guard.hpp"
#include "kernel/math/box.hpp"
#include "kernel/math/quadrature.hpp"
#include "kernel/measure/integrals.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/measures.hpp"

namespace ifckernel::kernel {
namespace {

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
    const GeomAbs_SurfaceType type = surface_.GetType();
    const bool goes_round =
        type == GeomAbs_Cylinder || type == GeomAbs_Cone || type == GeomAbs_Sphere || type == GeomAbs_Torus;
    const int quarter_turns = static_cast<int>(std::ceil((knots.Last() - knots.First()) / (kPi / 2)));
    const int pieces = type == GeomAbs_Plane ? 1
                       : goes_round          ? quarter_turns
                       : knots.Length() > 2  ? kPiecesPerSpan
                                             : kPiecesOfOnlySpan;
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
      const bool is_polynomial = is_straight(edge);
      for (int i = 1; i < knots.Length(); ++i) {
        const SurfaceSums rough =
            is_polynomial ? along<3>(edge, knots(i), knots(i + 1)) : along(edge, knots(i), knots(i + 1));
        const double enough = tolerance::kMeasure * std::abs(rough.surface[0]) + tolerance::kPoint * tolerance::kPoint;
        const SurfaceSums part =
            refined(edge, knots(i), knots(i + 1), rough, enough, is_polynomial ? 0 : kMostHalvings);
        sums = sums + part * (sense == TopAbs_FORWARD ? 1 : -1);
        // Each edge is met twice.
        edge_length += gauss_integral([&](double t) { return speed(edge, t); }, knots(i), knots(i + 1)) / 2;
      }
    }
  }

 private:
  /// Whether it is a line in a plane, or a ruling of a cylinder or cone.
  [[nodiscard]] bool is_straight(const BRepAdaptor_Curve2d& edge) const {
    if (edge.GetType() != GeomAbs_Line) return false;
    const GeomAbs_SurfaceType type = surface_.GetType();
    const bool is_ruled = type == GeomAbs_Cylinder || type == GeomAbs_Cone;
    return type == GeomAbs_Plane || (is_ruled && std::abs(edge.Line().Direction().X()) < tolerance::kDirection);
  }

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

  template <std::size_t Points = 8>
  [[nodiscard]] SurfaceSums along(const BRepAdaptor_Curve2d& edge, double from, double to) const {
    context_.checkpoint();
    const auto own_strip = [this](double u, double v) { return strip(u, v); };
    return gauss_integral<Points>(exact::strips_along(edge, own_strip), from, to);
  }

  [[nodiscard]] SurfaceSums strip(double end, double v) const {
    const auto sample = [&](double u) {
      const SurfacePoint point = exact::surface_point(surface_, u, v);
      const Vec3 across = cross(point.du, point.dv);
      SurfaceSums one;
      one.add(point.position - origin_, normalized(across) * outward_, norm(across));
      return one;
    };
    if (surface_.GetType() == GeomAbs_Plane) return gauss_integral<3>(sample, breaks_.front(), end);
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
    const SurfacePoint point = exact::surface_point(surface_, at.X(), at.Y());
    return norm(point.du * tangent.X() + point.dv * tangent.Y());
  }

  TopoDS_Face face_;
  BRepAdaptor_Surface surface_;
  Vec3 origin_;
  double outward_;
  const Context& context_;
  std::vector<double> breaks_;  ///< Where the pieces of a strip begin.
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
